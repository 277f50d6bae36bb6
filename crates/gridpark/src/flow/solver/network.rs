//! A flow network without capacities, with node prices that prove its flow cheapest.

use std::hint::select_unpredictable;
use std::ops::Range;

use prefetch_index::prefetch_index;

use crate::budget;

/// A network with fewer links stays in the processor's cache.
const LINKS_IN_CACHE: usize = 100_000;

/// What a whole solve takes at its peak for each node of the grid, as measured.
const BYTES_PER_NODE: usize = 220;

/// Stops the work unless a flow on `columns` × `rows` nodes fits in memory.
pub(in crate::flow) fn reserve(columns: usize, rows: usize) {
    budget::reserve(columns.saturating_mul(rows).saturating_mul(BYTES_PER_NODE));
}

/// Lets the work be stopped at every few thousandth node, edge or turn.
#[inline]
pub(in crate::flow) fn checkpoint_at(number: u32) {
    if number % 4096 == 4095 {
        budget::checkpoint();
    }
}

/// The cost of a direction in which an edge cannot be used.
pub(in crate::flow) const CLOSED: i32 = i32::MAX;

/// The reduced cost of such a direction, and the distance to a node that is not reached.
pub(in crate::flow) const FAR: i64 = i64::MAX / 2;

/// The height of a node that the search has not reached.
pub(in crate::flow) const UNREACHED: u32 = u32::MAX;

/// Two nodes, and the cost of each direction between them.
#[derive(Clone, Copy, Debug)]
pub(in crate::flow) struct Edge {
    pub from: u32,
    pub to: u32,
    pub cost: i32,
    pub cost_back: i32,
}

/// Lets spare robots stay where they are, and spare slots stay empty, at no cost. They go to the
/// last node of `excess`, which is there for that alone.
pub(in crate::flow) fn absorb_spares(excess: &mut [i32], edges: &mut Vec<Edge>) {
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
pub(in crate::flow) struct Link {
    pub head: u32,
    /// The same edge from its other end.
    mate: u32,
    cost: i32,
    cost_back: i32,
    /// Negative where it runs towards this end.
    pub flow: i32,
}

impl Link {
    /// The reduced cost of sending one more unit outward or, if not `out`, inward. `drop` is the
    /// price at this end less the price at the head.
    #[inline]
    pub fn slack(&self, out: bool, drop: i64) -> i64 {
        let (cost, flow, drop) =
            if out { (self.cost, self.flow, drop) } else { (self.cost_back, -self.flow, -drop) };
        let onward = select_unpredictable(cost == CLOSED, FAR, i64::from(cost) + drop);
        select_unpredictable(flow < 0, 0, onward)
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::flow) struct PricedNode {
    pub price: i64,
    /// What it has yet to send; negative where it has yet to receive.
    pub excess: i32,
    first_link: u32,
    end_of_links: u32,
    /// From the starts of the present search, in reduced costs and in links.
    pub distance: i64,
    pub height: u32,
}

impl PricedNode {
    /// What it has left to give as a start of a search outward or inward. It is negative for an end.
    #[inline]
    pub fn offer<const OUT: bool>(&self) -> i32 {
        if OUT { self.excess } else { -self.excess }
    }

    #[inline]
    pub fn links(&self) -> Range<usize> {
        self.first_link as usize..self.end_of_links as usize
    }
}

/// No link has a negative reduced cost, and a link with flow has none at all.
pub(in crate::flow) struct Network {
    pub nodes: Vec<PricedNode>,
    pub links: Vec<Link>,
    /// The link of each edge that runs from `from` to `to`.
    forward: Vec<u32>,
}

impl Network {
    /// Costs must not be negative.
    pub fn new(excess: &[i32], edges: &[Edge]) -> Network {
        let blank = PricedNode {
            price: 0,
            excess: 0,
            first_link: 0,
            end_of_links: 0,
            distance: FAR,
            height: UNREACHED,
        };
        let mut nodes: Vec<PricedNode> =
            excess.iter().map(|&excess| PricedNode { excess, ..blank }).collect();
        for edge in edges {
            nodes[edge.from as usize].end_of_links += 1;
            nodes[edge.to as usize].end_of_links += 1;
        }
        let mut total = 0;
        for node in &mut nodes {
            total += node.end_of_links;
            (node.first_link, node.end_of_links) = (total, total);
        }
        let mut links = vec![Link::default(); total as usize];
        let mut claim = |node: u32| {
            nodes[node as usize].first_link -= 1;
            nodes[node as usize].first_link
        };
        let forward = (0..edges.len() as u32).zip(edges).map(|(number, edge)| {
            checkpoint_at(number);
            let (out, back) = (claim(edge.from), claim(edge.to));
            let Edge { from, to, cost, cost_back } = *edge;
            links[out as usize] = Link { head: to, mate: back, cost, cost_back, flow: 0 };
            links[back as usize] =
                Link { head: from, mate: out, cost: cost_back, cost_back: cost, flow: 0 };
            out
        });
        let forward = forward.collect();
        Network { nodes, links, forward }
    }

    /// Has the processor fetch what the nodes in a queue will need, since a search's front is
    /// scattered all over memory. `upcoming(n)` is the node with n others before it.
    #[inline]
    pub fn prefetch(&self, upcoming: impl Fn(usize) -> Option<u32>) {
        if self.links.len() < LINKS_IN_CACHE {
            return;
        }
        let links_of = |ahead| upcoming(ahead).map_or(0..0, |it| self.nodes[it as usize].links());
        // Each stage reads only what the one before has fetched.
        upcoming(12).inspect(|&node| prefetch_index(&self.nodes, node as usize));
        links_of(6).for_each(|link| prefetch_index(&self.links, link));
        links_of(2).for_each(|link| prefetch_index(&self.nodes, self.links[link].head as usize));
    }

    /// Edge number `edge`, as `from` and as `to` see it.
    pub fn links_of_edge(&self, edge: usize) -> [&Link; 2] {
        let out = &self.links[self.forward[edge] as usize];
        [out, &self.links[out.mate as usize]]
    }

    /// Whether `link` of `node` can take one more unit outward at no reduced cost.
    #[inline]
    pub fn is_free(&self, node: u32, link: &Link) -> bool {
        let [here, there] = [node, link.head].map(|node| self.nodes[node as usize].price);
        link.slack(true, here - there) == 0
    }

    /// Sends `amount` from `node` along its link number `index`, or fetches minus that.
    #[inline]
    pub fn send(&mut self, node: u32, index: usize, amount: i32) {
        let Link { head, mate, .. } = self.links[index];
        self.links[index].flow += amount;
        self.links[mate as usize].flow -= amount;
        self.nodes[node as usize].excess -= amount;
        self.nodes[head as usize].excess += amount;
    }

    pub fn total_cost(&self) -> u64 {
        let used = self.links.iter().filter(|link| link.flow > 0);
        used.map(|link| link.flow as u64 * link.cost as u64).sum()
    }
}
