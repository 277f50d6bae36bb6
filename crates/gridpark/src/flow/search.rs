//! Dijkstra's search by reduced costs, which then changes the prices so that its paths are free.

use std::cmp::Reverse;
use std::collections::VecDeque;

use radix_heap::RadixHeapMap;

use super::network::{FAR, Network, UNREACHED, checkpoint_at};

/// The distance of a node whose turn is over.
const SETTLED: i64 = -FAR;
/// How many nodes have their links fetched from memory at once.
const BATCH: usize = 16;
/// Fewer links than this stay in the processor's cache.
const CACHED: usize = 50_000;

/// A node, and the number of links on the way by which the search came to it.
#[derive(Clone, Copy, Default)]
struct Visit {
    node: u32,
    height: u32,
}

/// A list with room for all that it will hold. It grows without a branch, which the processor would
/// mispredict at every other link.
struct Visits {
    room: Vec<Visit>,
    len: usize,
}

impl Visits {
    fn with_room(most: usize) -> Visits {
        Visits { room: vec![Visit::default(); most + 1], len: 0 }
    }

    #[inline]
    fn push_if(&mut self, is_wanted: bool, visit: Visit) {
        self.room[self.len] = visit;
        self.len += usize::from(is_wanted);
    }

    fn all(&self) -> &[Visit] {
        &self.room[..self.len]
    }
}

/// The memory that the searches in one network share.
pub(super) struct Search {
    /// The nodes within the present radius, in the order of their turns.
    near: Visits,
    /// How many of those have had their turn.
    settled: usize,
    /// The nodes seen beyond it. Most come near over a free link before they need the heap.
    far: Visits,
    /// How many of those the heap has been offered.
    offered: usize,
    heap: RadixHeapMap<Reverse<i64>, Visit>,
    /// The ends that were found, the farthest first.
    pub ends: VecDeque<u32>,
}

impl Search {
    pub fn new(network: &Network) -> Search {
        Search {
            near: Visits::with_room(network.nodes.len()),
            settled: 0,
            // An edge leads to a node whose turn is yet to come at most once.
            far: Visits::with_room(network.links.len() / 2),
            offered: 0,
            heap: RadixHeapMap::new(),
            ends: VecDeque::new(),
        }
    }

    pub fn settled(&self) -> usize {
        self.settled
    }

    /// Makes the shortest paths to the nearest ends, `wanted` units of them, free, and gives the
    /// nodes on the way their heights. Returns false if no end can be reached.
    pub fn reprice<const OUT: bool>(
        &mut self,
        network: &mut Network,
        starts: &[u32],
        mut wanted: i32,
    ) -> bool {
        (self.near.len, self.settled, self.far.len, self.offered) = (0, 0, 0, 0);
        self.heap.clear();
        for &node in starts {
            network.nodes[node as usize].distance = 0;
            self.near.push_if(true, Visit { node, height: 0 });
        }
        let mut radius = 0;
        while wanted > 0 && (self.settled < self.near.len || self.widen(network, &mut radius)) {
            if network.links.len() > CACHED && self.settled.is_multiple_of(BATCH) {
                self.prefetch(network);
            }
            let visit = self.near.room[self.settled];
            self.settled += 1;
            checkpoint_at(visit.node);
            if let offer @ ..0 = network.nodes[visit.node as usize].offer::<OUT>() {
                self.ends.push_front(visit.node);
                wanted += offer;
            }
            self.settle::<OUT>(network, visit, radius);
        }
        // Each settled price has moved by its distance. This leaves the others where they were.
        for visit in &self.near.all()[..self.settled] {
            network.nodes[visit.node as usize].price -= if OUT { radius } else { -radius };
        }
        for visit in self.near.all().iter().chain(self.far.all()) {
            network.nodes[visit.node as usize].distance = FAR;
        }
        !self.ends.is_empty()
    }

    pub fn forget_heights(&self, network: &mut Network) {
        for visit in self.near.all() {
            network.nodes[visit.node as usize].height = UNREACHED;
        }
    }

    #[inline]
    fn settle<const OUT: bool>(&mut self, network: &mut Network, visit: Visit, radius: i64) {
        let (nodes, links) = (&mut network.nodes[..], &network.links[..]);
        let node = &mut nodes[visit.node as usize];
        let price = node.price;
        node.price += if OUT { radius } else { -radius };
        (node.distance, node.height) = (SETTLED, visit.height);
        for link in &links[node.links()] {
            let head = &mut nodes[link.head as usize];
            let slack = link.slack(OUT, price - head.price);
            let is_nearer = radius + slack < head.distance;
            head.distance = head.distance.min(radius + slack);
            let next = Visit { node: link.head, height: visit.height + 1 };
            self.near.push_if(is_nearer & (slack == 0), next);
            self.far.push_if(is_nearer & (slack != 0), next);
        }
    }

    /// Grows `radius` until one more node is near. Returns false if none is left.
    fn widen(&mut self, network: &Network, radius: &mut i64) -> bool {
        let distance_of = |visit: Visit| network.nodes[visit.node as usize].distance;
        let unoffered = self.far.all()[self.offered..].iter().copied();
        for visit in unoffered.filter(|&visit| distance_of(visit) != SETTLED) {
            self.heap.push(Reverse(distance_of(visit)), visit);
        }
        self.offered = self.far.len;
        while let Some((Reverse(distance), visit)) = self.heap.pop() {
            if distance == distance_of(visit) {
                *radius = distance;
                self.near.push_if(true, visit);
                return true;
            }
        }
        false
    }

    /// Reads the links of the next nodes, so that a large network's waits for memory overlap.
    #[inline]
    fn prefetch(&self, network: &Network) {
        let next = self.near.all()[self.settled..].iter().take(BATCH);
        let links = next.map(|visit| &network.links[network.nodes[visit.node as usize].links()]);
        let heads = links.flat_map(|links| links.iter().step_by(3)).map(|link| link.head);
        std::hint::black_box(heads.fold(0, u32::max));
    }
}
