//! The primal-dual method: price the nodes by Dijkstra's search, then send flow along free links.
//!
//! A search runs outward from excesses or, where `OUT` is false, inward from deficits. Its *starts*
//! are the former and its *ends* the latter, or the other way round.

use std::cmp::Reverse;

use radix_heap::RadixHeapMap;

use super::network::{Network, checkpoint_at};
use crate::budget::checkpoint;

const FAR: i64 = i64::MAX;

/// Sends every excess at the least cost. Returns false if that cannot be done.
///
/// `together` searches from all starts at once, which suits small costs: many paths are then
/// equally short, and one search serves them all. Otherwise each excess searches alone.
pub(super) fn solve(network: &mut Network, together: bool) -> bool {
    let with = |sign: i32| {
        let nodes = (0..).zip(&network.excess).filter(|(_, excess)| excess.signum() == sign);
        nodes.map(|(node, _)| node).collect::<Vec<u32>>()
    };
    let (mut sources, mut sinks) = (with(1), with(-1));
    let mut search = Search::new(network.nodes());
    if !together {
        // In the order of the grid, each source would push all earlier ones aside.
        sources.sort_unstable_by_key(|&node| node.wrapping_mul(0x9e37_79b9));
        return sources.iter().all(|&source| search.drain(network, source));
    }
    // One direction alone reprices only its ends, and a crowd's inner starts would wait their turn.
    while !sources.is_empty() {
        if !(search.serve::<true>(network, &mut sources)
            && search.serve::<false>(network, &mut sinks))
        {
            return false;
        }
    }
    true
}

/// What `node` has left to give as a start. It is negative for an end.
#[inline]
fn offer<const OUT: bool>(network: &Network, node: u32) -> i32 {
    if OUT { network.excess[node as usize] } else { -network.excess[node as usize] }
}

struct Search {
    distance: Vec<i64>,
    /// The link by which each node was reached.
    via: Vec<u32>,
    reached: Vec<u32>,
    ends: Vec<u32>,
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
            ends: Vec::new(),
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
            if !self.reprice::<true>(network, &[source], 1) {
                return false;
            }
            let mut node = self.ends[0];
            self.path.clear();
            while node != source {
                self.path.push(self.via[node as usize]);
                node = network.tail(self.via[node as usize]);
            }
            network.augment::<true>(source, self.ends[0], &self.path);
        }
        true
    }

    /// One search from all `starts`, and then all the flow that its prices make free.
    fn serve<const OUT: bool>(&mut self, network: &mut Network, starts: &mut Vec<u32>) -> bool {
        starts.retain(|&start| offer::<OUT>(network, start) > 0);
        if starts.is_empty() {
            return true;
        }
        let wanted = starts.iter().map(|&start| offer::<OUT>(network, start)).sum();
        let mut sent = self.reprice::<OUT>(network, starts, wanted);
        let feasible = sent;
        while std::mem::take(&mut sent) {
            self.pass += 1;
            for index in 0..self.ends.len() {
                let end = self.ends[index];
                while offer::<OUT>(network, end) < 0 && self.walk_back::<OUT>(network, end) {
                    sent = true;
                }
            }
        }
        feasible
    }

    /// Makes the shortest paths to the nearest ends, `wanted` units of them, free.
    fn reprice<const OUT: bool>(
        &mut self,
        network: &mut Network,
        starts: &[u32],
        mut wanted: i32,
    ) -> bool {
        checkpoint();
        self.ends.clear();
        self.heap.clear();
        starts.clone_into(&mut self.level);
        starts.clone_into(&mut self.reached);
        starts.iter().for_each(|&start| self.distance[start as usize] = 0);
        let mut radius = 0;
        while let Some(node) = self.next_nearest(&mut radius) {
            checkpoint_at(node);
            if offer::<OUT>(network, node) < 0 {
                self.ends.push(node);
                wanted += offer::<OUT>(network, node);
                if wanted <= 0 {
                    break;
                }
            }
            self.relax_links::<OUT>(network, node, radius);
        }
        for &node in &self.reached {
            let inside =
                radius - std::mem::replace(&mut self.distance[node as usize], FAR).min(radius);
            network.price[node as usize] += if OUT { -inside } else { inside };
        }
        !self.ends.is_empty()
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
    fn relax_links<const OUT: bool>(&mut self, network: &Network, node: u32, radius: i64) {
        let price = network.price[node as usize];
        for index in network.links_of(node) {
            let link = &network.links[index];
            let head = link.head as usize;
            let Some(slack) = link.slack::<OUT>(price - network.price[head]) else { continue };
            if radius + slack < self.distance[head] {
                if self.distance[head] == FAR {
                    self.reached.push(link.head);
                }
                self.distance[head] = radius + slack;
                self.via[head] = index as u32;
                match slack {
                    0 => self.level.push(link.head),
                    _ => self.heap.push(Reverse(radius + slack), link.head),
                }
            }
        }
    }

    /// Walks free links from `end` back to a start, and sends flow. Dead ends stay marked for this
    /// pass.
    fn walk_back<const OUT: bool>(&mut self, network: &mut Network, end: u32) -> bool {
        if self.walked[end as usize] == self.pass {
            return false;
        }
        self.path.clear();
        let mut node = end;
        let mut untried = network.links_of(node);
        self.walked[node as usize] = self.pass;
        while offer::<OUT>(network, node) <= 0 {
            checkpoint_at(node);
            let usable = |&index: &usize| {
                let link = &network.links[index];
                let is_free =
                    if OUT { Network::is_free::<false> } else { Network::is_free::<true> };
                self.walked[link.head as usize] != self.pass && is_free(network, node, link)
            };
            if let Some(index) = untried.find(usable) {
                self.path.push(index as u32);
                node = network.links[index].head;
                untried = network.links_of(node);
                self.walked[node as usize] = self.pass;
            } else if let Some(index) = self.path.pop() {
                node = network.tail(index);
                untried = index as usize + 1..network.links_of(node).end;
            } else {
                return false;
            }
        }
        self.walked[end as usize] = 0;
        for &index in &self.path {
            self.walked[network.links[index as usize].head as usize] = 0;
        }
        match OUT {
            true => network.augment::<false>(end, node, &self.path),
            false => network.augment::<true>(end, node, &self.path),
        }
        true
    }
}
