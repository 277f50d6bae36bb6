//! A flow network without capacities, with node prices that prove its flow cheapest.

use crate::budget;

/// What a whole solve takes at its peak for each node of the grid, as measured.
const BYTES_PER_NODE: usize = 210;

/// Stops the work unless a flow on `columns` × `rows` nodes fits in memory.
pub(super) fn reserve(columns: usize, rows: usize) {
    budget::reserve(columns.saturating_mul(rows).saturating_mul(BYTES_PER_NODE));
}

/// Lets the work be stopped at every few thousandth node.
#[inline]
pub(super) fn checkpoint_at(node: u32) {
    if node % 4096 == 4095 {
        budget::checkpoint();
    }
}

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

/// Lets spare robots stay where they are, and spare slots stay empty, at no cost. They go to the
/// last node of `excess`, which is there for that alone.
pub(super) fn absorb_spares(excess: &mut [i32], edges: &mut Vec<Edge>) {
    let spare_robots: i32 = excess.iter().sum();
    let spare = excess.len() as u32 - 1;
    for (node, &excess) in (0..).zip(&*excess) {
        if excess.signum() * spare_robots.signum() > 0 {
            let (from, to) = if excess > 0 { (node, spare) } else { (spare, node) };
            edges.push(Edge { from, to, cost: 0, cost_back: CLOSED });
        }
    }
    excess[spare as usize] = -spare_robots;
}

/// An edge as one of its ends sees it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    pub head: u32,
    /// The same edge from its other end.
    pub mate: u32,
    pub cost: i32,
    pub cost_back: i32,
    /// Negative where it runs towards this end.
    pub flow: i32,
}

impl Link {
    /// The reduced cost of sending one more unit outward or, if not `OUT`, inward. `drop` is the
    /// price at this end less the price at the head.
    #[inline]
    pub fn slack<const OUT: bool>(&self, drop: i64) -> Option<i64> {
        let (cost, flow, drop) =
            if OUT { (self.cost, self.flow, drop) } else { (self.cost_back, -self.flow, -drop) };
        if flow < 0 { Some(0) } else { (cost != CLOSED).then(|| i64::from(cost) + drop) }
    }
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
            checkpoint_at(edge.to);
            let (out, back) = (claim(edge.from), claim(edge.to));
            let Edge { from, to, cost, cost_back } = *edge;
            links[out as usize] = Link { head: to, mate: back, cost, cost_back, flow: 0 };
            links[back as usize] =
                Link { head: from, mate: out, cost: cost_back, cost_back: cost, flow: 0 };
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

    /// Whether `link` of `node` can take one more unit at no reduced cost, outward or inward.
    #[inline]
    pub fn is_free<const OUT: bool>(&self, node: u32, link: &Link) -> bool {
        link.slack::<OUT>(self.price[node as usize] - self.price[link.head as usize]) == Some(0)
    }

    /// The node that owns link number `index`.
    pub fn tail(&self, index: u32) -> u32 {
        self.links[self.links[index as usize].mate as usize].head
    }

    /// Sends as much as fits along `path`, whose links lead from `start` to `end`: that way if
    /// `OUT`, and else against it.
    pub fn augment<const OUT: bool>(&mut self, start: u32, end: u32, path: &[u32]) {
        let sign = if OUT { 1 } else { -1 };
        let wanted = (sign * self.excess[start as usize]).min(-sign * self.excess[end as usize]);
        let cancelling = path.iter().map(|&link| -sign * self.links[link as usize].flow);
        let amount = sign * cancelling.filter(|&flow| flow > 0).fold(wanted, i32::min);
        for &index in path {
            let link = &mut self.links[index as usize];
            link.flow += amount;
            let mate = link.mate as usize;
            self.links[mate].flow -= amount;
        }
        self.excess[start as usize] -= amount;
        self.excess[end as usize] += amount;
    }

    pub fn total_cost(&self) -> u64 {
        let used = self.links.iter().filter(|link| link.flow > 0);
        used.map(|link| link.flow as u64 * link.cost as u64).sum()
    }
}
