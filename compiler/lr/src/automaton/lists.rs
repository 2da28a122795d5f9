//! A relation between numbers, as one list for each number, all kept in one allocation.

/// List `i` is `members[starts[i]..starts[i + 1]]`.
pub(crate) struct Lists {
    starts: Box<[usize]>,
    members: Box<[u32]>,
    lists: usize,
    length: usize,
}

impl Lists {
    /// Room for `lists` lists with `members` members in all. They are filled in order.
    pub fn with_room(lists: usize, members: usize) -> Self {
        Self {
            starts: vec![0; lists + 1].into(),
            members: vec![0; members].into(),
            lists: 0,
            length: 0,
        }
    }

    /// Adds to the list that is being filled.
    #[inline(always)]
    pub fn push(&mut self, member: usize) {
        self.members[self.length] = member as u32;
        self.length += 1;
    }

    /// Goes on to the next list.
    #[inline(always)]
    pub fn end_list(&mut self) {
        self.lists += 1;
        self.starts[self.lists] = self.length;
    }

    /// The list at `index`.
    pub fn get(&self, index: usize) -> &[u32] {
        &self.members[self.starts[index]..self.starts[index + 1]]
    }

    /// For each number below `count`, the lists that hold it.
    pub fn inverse(&self, count: usize) -> Lists {
        let mut inverse =
            Lists { lists: count, length: self.length, ..Self::with_room(count, self.length) };
        let mut at = 0;
        while at < self.length {
            inverse.starts[self.members[at] as usize] += 1;
            at += 1;
        }
        for index in 0..count {
            inverse.starts[index + 1] += inverse.starts[index];
        }
        // Each start stands at the end of its list now, and moves down as the list is filled.
        for list in (0..self.lists).rev() {
            while at > self.starts[list] {
                at -= 1;
                let start = &mut inverse.starts[self.members[at] as usize];
                *start -= 1;
                inverse.members[*start] = list as u32;
            }
        }
        inverse
    }
}
