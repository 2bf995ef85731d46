//! The thread that writes and deletes this run's recovery file, in the order asked.

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use crate::tui::action::Action;
use crate::tui::events::Message;

use super::claim::Claim;
use super::record::Edits;

pub(super) enum Order {
    Write(PathBuf, Edits),
    Delete(Claim),
    /// There is no place to write to.
    Report(io::Error),
    /// Hang up, to say that the orders before this one are done.
    Confirm(Sender<()>),
}

pub(super) struct Writer {
    orders: Sender<Order>,
}

impl Writer {
    pub(super) fn spawn(queue: Sender<Message>) -> io::Result<Self> {
        let (orders, inbox) = mpsc::channel();
        thread::Builder::new().name("recovery".into()).spawn(move || serve(&inbox, queue))?;
        Ok(Self { orders })
    }

    pub(super) fn order(&self, order: Order) {
        // The thread ends only after this handle does.
        let _ = self.orders.send(order);
    }

    /// Returns when every order so far is carried out.
    pub(super) fn wait(&self) {
        let (line, hung_up) = mpsc::channel();
        self.order(Order::Confirm(line));
        let _ = hung_up.recv();
    }
}

fn serve(inbox: &Receiver<Order>, queue: Sender<Message>) {
    let mut unwarned = Some(queue);
    while let Ok(first) = inbox.recv() {
        let mut orders = [first].into_iter().chain(inbox.try_iter()).peekable();
        while let Some(order) = orders.next() {
            let is_overtaken = matches!(orders.peek(), Some(Order::Write(..) | Order::Delete(_)));
            let mut failure = None;
            match order {
                Order::Write(..) if is_overtaken => {}
                Order::Write(path, edits) => failure = edits.write(&path).err(),
                Order::Delete(claim) => claim.delete(),
                Order::Report(error) => failure = Some(error),
                Order::Confirm(line) => drop(line),
            }
            if let Some(error) = failure
                && let Some(queue) = unwarned.take()
            {
                let warning = format!(
                    "Edits will not survive a crash, so save often. The recovery file failed: {error}"
                );
                // Nobody listens once the interface has quit.
                let _ = queue.send(Message::Action(Action::Trouble(warning)));
            }
        }
    }
}
