//! Long-lived threads that run the solver. Each holds one job at most: the latest wins.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::network::Cost;
use crate::solve::{Control, Solver};

use super::action::Action;
use super::events::Message;
use super::job::{Finding, Hold, Job, Lane};

/// The handle of one lane's thread. Dropping it cancels the job and ends the thread.
pub(super) struct Worker {
    mailbox: Arc<Mailbox>,
    control: Control,
    outbox: Sender<Message>,
}

#[derive(Default)]
struct Mailbox {
    order: Mutex<Option<Order>>,
    filled: Condvar,
}

enum Order {
    Run(Job, Control),
    End,
}

impl Worker {
    pub(super) fn spawn(lane: Lane, outbox: Sender<Message>) -> io::Result<Self> {
        let mailbox = Arc::new(Mailbox::default());
        let (orders, results) = (Arc::clone(&mailbox), outbox.clone());
        thread::Builder::new().name(format!("{lane:?}")).stack_size(16 << 20).spawn(move || {
            if catch_unwind(AssertUnwindSafe(|| serve(&orders, &results))).is_err() {
                let _ = results.send(Message::Failed(io::Error::other("the solver broke down")));
            }
        })?;
        Ok(Self { mailbox, control: Control::new(), outbox })
    }

    /// Cancels the running job and replaces the waiting one.
    pub(super) fn start(&mut self, job: Job, hold: Hold) {
        self.cancel();
        let (outbox, id) = (self.outbox.clone(), job.id);
        self.control =
            Control::observed(move |progress| report(&outbox, id, Finding::Progress(progress)));
        self.hold(hold);
        self.mailbox.put(Order::Run(job, self.control.clone()));
    }

    pub(super) fn hold(&self, hold: Hold) {
        self.control.set_paused(hold.paused);
        self.control.set_pace(hold.pace);
    }

    pub(super) fn focus(&self, budget: Cost) {
        self.control.set_focus(Some(budget));
    }

    pub(super) fn cancel(&self) {
        self.control.cancel();
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.cancel();
        self.mailbox.put(Order::End);
    }
}

impl Mailbox {
    fn put(&self, order: Order) {
        *self.lock() = Some(order);
        self.filled.notify_one();
    }

    fn take(&self) -> Option<Order> {
        let filled = self.filled.wait_while(self.lock(), |order| order.is_none());
        filled.unwrap_or_else(PoisonError::into_inner).take()
    }

    fn lock(&self) -> MutexGuard<'_, Option<Order>> {
        self.order.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn serve(mailbox: &Mailbox, outbox: &Sender<Message>) {
    let mut solver = Solver::new();
    while let Some(Order::Run(job, control)) = mailbox.take() {
        job.run(&mut solver, &control, |finding| report(outbox, job.id, finding));
    }
}

fn report(outbox: &Sender<Message>, job: u64, finding: Finding) {
    // Nobody listens once the interface has quit.
    let _ = outbox.send(Message::Action(Action::Found(job, Box::new(finding))));
}
