//! Many short lists in one allocation, so that walking them in order reads memory in order.

pub(super) struct Lists<T> {
    /// Where each list starts, and where the last one ends.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> std::ops::Index<usize> for Lists<T> {
    type Output = [T];

    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}

impl<T> Lists<T> {
    pub(super) fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }
}

impl<T, List: IntoIterator<Item = T>> FromIterator<List> for Lists<T> {
    fn from_iter<All: IntoIterator<Item = List>>(all: All) -> Self {
        let mut lists = Self { starts: vec![0], items: Vec::new() };
        for list in all {
            lists.items.extend(list);
            lists.starts.push(lists.items.len());
        }
        lists
    }
}
