//! The primal-dual method: price the nodes by Dijkstra's search, then send flow along tight links.

use std::cmp::Reverse;

use radix_heap::RadixHeapMap;

use super::network::{CLOSED, Network};

const FAR: i64 = i64::MAX;

/// Sends every excess at the least cost. Returns false if some excess reaches no deficit.
///
/// `together` searches from all sources at once, which suits small costs: many paths are then
/// equally short, and one search serves them all. Otherwise each source searches alone.
pub(super) fn solve(network: &mut Network, together: bool) -> bool {
    let nodes = 0..network.nodes() as u32;
    let mut sources: Vec<u32> = nodes.filter(|&node| network.excess[node as usize] > 0).collect();
    let mut search = Search::new(network.nodes());
    if !together {
        // In the order of the grid, each source would push all earlier ones aside.
        sources.sort_unstable_by_key(|&node| node.wrapping_mul(0x9e37_79b9));
        return sources.iter().all(|&source| search.drain(network, source));
    }
    while !sources.is_empty() {
        let wanted = sources.iter().map(|&source| network.excess[source as usize]).sum();
        if !search.reprice(network, &sources, wanted) {
            return false;
        }
        search.send_along_tight_links(network);
        sources.retain(|&source| network.excess[source as usize] > 0);
    }
    true
}

struct Search {
    distance: Vec<i64>,
    /// The link by which each node was reached.
    via: Vec<u32>,
    reached: Vec<u32>,
    sinks: Vec<u32>,
    /// Nodes at the present distance, which need no heap.
    level: Vec<u32>,
    heap: RadixHeapMap<Reverse<i64>, u32>,
    /// The pass in which each node was last walked.
    walked: Vec<u32>,
    pass: u32,
    path: Vec<u32>,
}

impl Search {
    fn new(nodes: usize) -> Search {
        Search {
            distance: vec![FAR; nodes],
            via: vec![0; nodes],
            reached: Vec::new(),
            sinks: Vec::new(),
            level: Vec::new(),
            heap: RadixHeapMap::new(),
            walked: vec![0; nodes],
            pass: 0,
            path: Vec::new(),
        }
    }

    /// Sends all of one source's excess, each time to the nearest deficit.
    fn drain(&mut self, network: &mut Network, source: u32) -> bool {
        while network.excess[source as usize] > 0 {
            if !self.reprice(network, &[source], 1) {
                return false;
            }
            let mut node = self.sinks[0];
            self.path.clear();
            while node != source {
                let link = self.via[node as usize];
                self.path.push(link);
                node = network.links[network.links[link as usize].mate as usize].head;
            }
            network.augment(source, self.sinks[0], self.path.iter().copied());
        }
        true
    }

    /// Makes the shortest paths to the nearest deficits, `wanted` units of them, tight.
    fn reprice(&mut self, network: &mut Network, sources: &[u32], mut wanted: i32) -> bool {
        self.sinks.clear();
        self.heap.clear();
        sources.clone_into(&mut self.level);
        sources.clone_into(&mut self.reached);
        sources.iter().for_each(|&source| self.distance[source as usize] = 0);
        let mut radius = 0;
        while let Some(node) = self.next_nearest(&mut radius) {
            if network.excess[node as usize] < 0 {
                self.sinks.push(node);
                wanted += network.excess[node as usize];
                if wanted <= 0 {
                    break;
                }
            }
            self.relax_links(network, node, radius);
        }
        for &node in &self.reached {
            let distance = std::mem::replace(&mut self.distance[node as usize], FAR);
            network.price[node as usize] += distance.min(radius) - radius;
        }
        !self.sinks.is_empty()
    }

    #[inline]
    fn next_nearest(&mut self, radius: &mut i64) -> Option<u32> {
        if let Some(node) = self.level.pop() {
            return Some(node);
        }
        loop {
            let (Reverse(distance), node) = self.heap.pop()?;
            if distance == self.distance[node as usize] {
                *radius = distance;
                return Some(node);
            }
        }
    }

    #[inline]
    fn relax_links(&mut self, network: &Network, node: u32, radius: i64) {
        let base = radius + network.price[node as usize];
        for index in network.links_of(node) {
            let link = &network.links[index];
            let head = link.head as usize;
            let distance = match (link.back, link.cost) {
                (0, CLOSED) => continue,
                (0, cost) => base + i64::from(cost) - network.price[head],
                _ => radius,
            };
            if distance < self.distance[head] {
                if self.distance[head] == FAR {
                    self.reached.push(link.head);
                }
                self.distance[head] = distance;
                self.via[head] = index as u32;
                match distance == radius {
                    true => self.level.push(link.head),
                    false => self.heap.push(Reverse(distance), link.head),
                }
            }
        }
    }

    /// Fills the sinks just found, as far as tight links allow.
    fn send_along_tight_links(&mut self, network: &mut Network) {
        loop {
            self.pass += 1;
            let mut sent = false;
            for index in 0..self.sinks.len() {
                let sink = self.sinks[index];
                while network.excess[sink as usize] < 0 && self.fill(network, sink) {
                    sent = true;
                }
            }
            if !sent {
                return;
            }
        }
    }

    /// Walks tight links backward from `sink` to a source. Dead ends stay marked for this pass.
    fn fill(&mut self, network: &mut Network, sink: u32) -> bool {
        if self.walked[sink as usize] == self.pass {
            return false;
        }
        // The path holds the links that lead away from the sink; their mates will carry the flow.
        self.path.clear();
        let mut node = sink;
        let mut untried = network.links_of(node);
        self.walked[node as usize] = self.pass;
        while network.excess[node as usize] <= 0 {
            let usable = |&index: &usize| {
                let tail = network.links[index].head;
                let mate = &network.links[network.links[index].mate as usize];
                self.walked[tail as usize] != self.pass
                    && (mate.back > 0 || network.is_tight(tail, mate))
            };
            if let Some(index) = untried.find(usable) {
                self.path.push(index as u32);
                node = network.links[index].head;
                untried = network.links_of(node);
                self.walked[node as usize] = self.pass;
            } else if let Some(index) = self.path.pop() {
                node = network.links[network.links[index as usize].mate as usize].head;
                untried = index as usize + 1..network.links_of(node).end;
            } else {
                return false;
            }
        }
        self.walked[sink as usize] = 0;
        for index in &mut self.path {
            let link = &network.links[*index as usize];
            self.walked[link.head as usize] = 0;
            *index = link.mate;
        }
        network.augment(node, sink, self.path.iter().copied());
        true
    }
}
