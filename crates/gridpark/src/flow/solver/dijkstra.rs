//! Dijkstra's search by reduced costs, which then changes the prices so that its paths are free.

use std::cmp::Reverse;
use std::collections::VecDeque;

use prefetch_index::prefetch_index;
use radix_heap::RadixHeapMap;

use super::network::{FAR, Network, UNREACHED, checkpoint_at};

/// The distance of a node whose turn has come, to which no link is a shorter way.
const FINAL: i64 = -FAR;

/// How many places ahead the nodes in the far queue are prefetched.
const FAR_AHEAD: usize = 16;

/// A node, and the number of links on the way by which the search came to it.
#[derive(Clone, Copy, Default)]
struct Reached {
    node: u32,
    height: u32,
}

/// A queue that remembers all it has held. Its room is fixed, so it grows without a branch, which
/// the processor would mispredict at every other link.
struct Queue {
    room: Vec<Reached>,
    pushed: usize,
    popped: usize,
}

impl Queue {
    fn with_room(most: usize) -> Queue {
        Queue { room: vec![Reached::default(); most + 1], pushed: 0, popped: 0 }
    }

    fn clear(&mut self) {
        (self.pushed, self.popped) = (0, 0);
    }

    #[inline]
    fn push_if(&mut self, is_wanted: bool, visit: Reached) {
        self.room[self.pushed] = visit;
        self.pushed += usize::from(is_wanted);
    }

    #[inline]
    fn pop(&mut self) -> Option<Reached> {
        let next = *self.ever_pushed().get(self.popped)?;
        self.popped += 1;
        Some(next)
    }

    fn is_empty(&self) -> bool {
        self.popped == self.pushed
    }

    #[inline]
    fn upcoming(&self, ahead: usize) -> Option<u32> {
        Some(self.ever_pushed().get(self.popped + ahead)?.node)
    }

    fn ever_pushed(&self) -> &[Reached] {
        &self.room[..self.pushed]
    }

    fn ever_popped(&self) -> &[Reached] {
        &self.room[..self.popped]
    }
}

/// The memory that the searches in one network share.
pub(super) struct Dijkstra {
    /// The nodes at the present radius, which need no heap.
    near: Queue,
    /// The nodes seen beyond it. Most come near over a free link before they get to the heap.
    far: Queue,
    heap: RadixHeapMap<Reverse<i64>, Reached>,
    /// The ends that were found, the farthest first.
    pub ends: VecDeque<u32>,
}

impl Dijkstra {
    pub fn new(network: &Network) -> Dijkstra {
        Dijkstra {
            near: Queue::with_room(network.nodes.len()),
            // An edge leads to a node whose turn is yet to come at most once.
            far: Queue::with_room(network.links.len() / 2),
            heap: RadixHeapMap::new(),
            ends: VecDeque::new(),
        }
    }

    /// How many nodes the last search settled.
    pub fn settled(&self) -> usize {
        self.near.popped
    }

    /// Makes the shortest paths to the nearest ends, `wanted` units of them, free, and gives the
    /// nodes on the way their heights. Returns false if no end can be reached.
    pub fn reprice<const OUT: bool>(
        &mut self,
        network: &mut Network,
        starts: &[u32],
        mut wanted: i32,
    ) -> bool {
        self.begin(network, starts);
        let mut radius = 0;
        while wanted > 0
            && let Some(visit) = self.near.pop().or_else(|| self.widen(network, &mut radius))
        {
            checkpoint_at(self.settled() as u32);
            network.prefetch(|ahead| self.near.upcoming(ahead));
            if let offer @ ..0 = network.nodes[visit.node as usize].offer::<OUT>() {
                self.ends.push_front(visit.node);
                wanted += offer;
            }
            self.settle::<OUT>(network, visit, radius);
        }
        // `settle` moved each price by its distance. Taking the radius off keeps the others valid.
        for visit in self.near.ever_popped() {
            network.nodes[visit.node as usize].price -= if OUT { radius } else { -radius };
        }
        !self.ends.is_empty()
    }

    /// Wipes what the last search left on the nodes.
    fn begin(&mut self, network: &mut Network, starts: &[u32]) {
        for visit in self.near.ever_pushed().iter().chain(self.far.ever_pushed()) {
            let node = &mut network.nodes[visit.node as usize];
            (node.distance, node.height) = (FAR, UNREACHED);
        }
        self.near.clear();
        self.far.clear();
        self.heap.clear();
        for &node in starts {
            network.nodes[node as usize].distance = 0;
            self.near.push_if(true, Reached { node, height: 0 });
        }
    }

    #[inline]
    fn settle<const OUT: bool>(&mut self, network: &mut Network, visit: Reached, radius: i64) {
        let (nodes, links) = (&mut network.nodes[..], &network.links[..]);
        let node = &mut nodes[visit.node as usize];
        let price = node.price;
        node.price += if OUT { radius } else { -radius };
        (node.distance, node.height) = (FINAL, visit.height);
        for link in &links[node.links()] {
            let head = &mut nodes[link.head as usize];
            let slack = link.slack(OUT, price - head.price);
            let is_nearer = radius + slack < head.distance;
            head.distance = head.distance.min(radius + slack);
            let next = Reached { node: link.head, height: visit.height + 1 };
            self.near.push_if(is_nearer & (slack == 0), next);
            self.far.push_if(is_nearer & (slack != 0), next);
        }
    }

    /// Grows `radius` to the nearest nodes that are left, and returns the first. It queues them all, so
    /// that `reprice` can prefetch, and makes their distance final, so that none is queued twice.
    fn widen(&mut self, network: &mut Network, radius: &mut i64) -> Option<Reached> {
        while let Some(visit) = self.far.pop() {
            self.far
                .upcoming(FAR_AHEAD)
                .inspect(|&node| prefetch_index(&network.nodes, node as usize));
            let distance = network.nodes[visit.node as usize].distance;
            if distance != FINAL {
                self.heap.push(Reverse(distance), visit);
            }
        }
        // The heap lists its least keys first. If it did not, this would only queue fewer.
        while self.near.is_empty() || self.heap.keys().next() == Some(&Reverse(*radius)) {
            let (Reverse(distance), visit) = self.heap.pop()?;
            let node = &mut network.nodes[visit.node as usize];
            if node.distance == distance {
                (*radius, node.distance) = (distance, FINAL);
                self.near.push_if(true, visit);
            }
        }
        self.near.pop()
    }
}
