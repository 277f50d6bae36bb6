//! A flow network without capacities, with node prices that prove its flow cheapest.

/// The cost of a direction in which an edge cannot be used.
pub(super) const CLOSED: i32 = i32::MAX;

/// Two nodes, and the cost of each direction between them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    pub cost: i32,
    pub cost_back: i32,
}

/// One direction of an edge.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    pub head: u32,
    /// The link for the other direction.
    pub mate: u32,
    pub cost: i32,
    /// The flow on the mate, which this link can cancel.
    pub back: i32,
}

/// No link has a negative reduced cost, and a link with flow has none at all.
pub(super) struct Network {
    /// Node `v` owns the links `first[v]..first[v + 1]`.
    first: Vec<u32>,
    pub links: Vec<Link>,
    /// What each node has yet to send; negative where it has yet to receive.
    pub excess: Vec<i32>,
    pub price: Vec<i64>,
    /// The link of each edge that runs from `from` to `to`.
    pub forward: Vec<u32>,
}

impl Network {
    /// Costs must not be negative.
    pub fn new(excess: Vec<i32>, edges: &[Edge]) -> Network {
        let mut first = vec![0; excess.len() + 1];
        for edge in edges {
            first[edge.from as usize] += 1;
            first[edge.to as usize] += 1;
        }
        let mut total = 0;
        for end in &mut first {
            total += *end;
            *end = total;
        }
        let mut links = vec![Link::default(); total as usize];
        let mut claim = |node: u32| {
            first[node as usize] -= 1;
            first[node as usize]
        };
        let forward = edges.iter().map(|edge| {
            let (out, back) = (claim(edge.from), claim(edge.to));
            links[out as usize] = Link { head: edge.to, mate: back, cost: edge.cost, back: 0 };
            links[back as usize] =
                Link { head: edge.from, mate: out, cost: edge.cost_back, back: 0 };
            out
        });
        let forward = forward.collect();
        Network { first, links, price: vec![0; excess.len()], excess, forward }
    }

    pub fn nodes(&self) -> usize {
        self.excess.len()
    }

    #[inline]
    pub fn links_of(&self, node: u32) -> std::ops::Range<usize> {
        self.first[node as usize] as usize..self.first[node as usize + 1] as usize
    }

    pub fn flow(&self, link: &Link) -> i32 {
        self.links[link.mate as usize].back
    }

    /// Whether a cheapest flow may use `link`, which leaves `tail`.
    #[inline]
    pub fn is_tight(&self, tail: u32, link: &Link) -> bool {
        link.cost != CLOSED
            && i64::from(link.cost) + self.price[tail as usize] == self.price[link.head as usize]
    }

    /// Sends as much as fits from `source` to `sink` along `path`, a list of links in any order.
    pub fn augment(&mut self, source: u32, sink: u32, path: impl Iterator<Item = u32> + Clone) {
        let cancelling = path.clone().map(|link| self.links[link as usize].back);
        let wanted = self.excess[source as usize].min(-self.excess[sink as usize]);
        let amount = cancelling.filter(|&back| back > 0).fold(wanted, i32::min);
        for index in path {
            let link = &mut self.links[index as usize];
            if link.back > 0 {
                link.back -= amount;
            } else {
                let mate = link.mate as usize;
                self.links[mate].back += amount;
            }
        }
        self.excess[source as usize] -= amount;
        self.excess[sink as usize] += amount;
    }

    pub fn total_cost(&self) -> u64 {
        let used = self.links.iter().filter(|link| link.back > 0);
        used.map(|link| link.back as u64 * self.links[link.mate as usize].cost as u64).sum()
    }
}
