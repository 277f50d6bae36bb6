//! The primal-dual method: price the nodes by Dijkstra's search, then move flow along free links.
//!
//! A search runs outward from excesses or, where `OUT` is false, inward from deficits. Its *starts*
//! are the former and its *ends* the latter, or the other way round. What the ends need then rolls
//! downhill to the starts, as in the push-relabel method. The next search finds what got stuck.
//!
//! Prices alone keep the flow cheapest: no link has a negative reduced cost, and flow moves only on
//! *free* links, which have none. Heights merely steer it. The search gives each node its number of
//! links from a start, and a need that finds no free link to a lower node raises its own.

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use super::dijkstra::Dijkstra;
use super::network::{Network, PricedNode, UNREACHED, checkpoint_at};
use crate::Progress;
use crate::budget::{checkpoint, report};

/// After a search, each unit of flow may climb this often on average to get out of a hollow.
const CLIMBS: usize = 4;
/// With more than one climb for so many settled nodes, a new search is the cheaper way out.
const SETTLES_PER_CLIMB: usize = 12;
/// A network with fewer links is solved before anyone could read of its progress.
const WORTH_REPORTING: usize = 40_000;

/// Sends every excess at the least cost. Returns false if that cannot be done.
pub(in crate::flow) fn solve(network: &mut Network) -> bool {
    let mut search = Dijkstra::new(network);
    let mut starts = Vec::new();
    if network.links.len() >= WORTH_REPORTING {
        report(Progress::begin_pass);
    }
    find_starts::<true>(network, &mut starts);
    // One direction alone reprices only its ends, and a crowd's inner starts would wait their turn.
    while !starts.is_empty() {
        if !serve::<true>(network, &mut search, &starts) {
            return false;
        }
        find_starts::<false>(network, &mut starts);
        if !(starts.is_empty() || serve::<false>(network, &mut search, &starts)) {
            return false;
        }
        find_starts::<true>(network, &mut starts);
    }
    true
}

fn find_starts<const OUT: bool>(network: &Network, starts: &mut Vec<u32>) {
    let offering = (0..).zip(&network.nodes).filter(|(_, node)| node.offer::<OUT>() > 0);
    starts.clear();
    starts.extend(offering.map(|(name, _)| name));
}

/// One search from all `starts`, and then most of the flow that its prices make free.
fn serve<const OUT: bool>(network: &mut Network, search: &mut Dijkstra, starts: &[u32]) -> bool {
    let wanted: i32 =
        starts.iter().map(|&start| network.nodes[start as usize].offer::<OUT>()).sum();
    if network.links.len() >= WORTH_REPORTING {
        report(|progress| progress.begin_search(wanted as u64));
    }
    let is_feasible = search.reprice::<OUT>(network, starts, wanted);
    let climbs = (CLIMBS * wanted as usize).min(search.settled() / SETTLES_PER_CLIMB);
    roll::<OUT>(network, search, climbs);
    is_feasible
}

/// Passes each end's need to its lowest neighbour over a free link, until a start meets it.
///
/// The search left a way downhill from every end, so the need that gets there first is met.
fn roll<const OUT: bool>(network: &mut Network, search: &mut Dijkstra, mut climbs: usize) {
    checkpoint();
    for turn in 0_u64.. {
        let Some(name) = search.ends.pop_front() else { break };
        checkpoint_at(turn as u32);
        network.prefetch(|ahead| search.ends.get(ahead).copied());
        let node = &network.nodes[name as usize];
        let (below, first) = lowest_neighbour::<OUT>(network, node);
        let must_climb = below >= node.height;
        if below != UNREACHED && (climbs > 0 || !must_climb) {
            climbs -= usize::from(must_climb);
            network.nodes[name as usize].height = below + 1;
            pass_down::<OUT>(network, name, first, &mut search.ends);
        }
    }
}

/// Shares an end's need among the neighbours just below it, from its link number `first` on.
#[inline]
fn pass_down<const OUT: bool>(
    network: &mut Network,
    name: u32,
    first: usize,
    ends: &mut VecDeque<u32>,
) {
    let (node, sign) = (network.nodes[name as usize], if OUT { 1 } else { -1 });
    let mut need = -node.offer::<OUT>();
    for index in first..node.links().end {
        let link = &network.links[index];
        let head = &network.nodes[link.head as usize];
        if head.height != node.height - 1 || link.slack(!OUT, node.price - head.price) != 0 {
            continue;
        }
        // Cancelling flow is free only while there is some, and a start gives only what it has.
        let limits = [sign * link.flow, head.offer::<OUT>()].into_iter().filter(|&limit| limit > 0);
        let amount = limits.fold(need, i32::min);
        if head.offer::<OUT>() == 0 {
            ends.push_back(link.head);
        }
        network.send(name, index, -sign * amount);
        need -= amount;
        if need == 0 {
            return;
        }
    }
    ends.push_front(name);
}

/// The height of the lowest neighbour over a free link, and the first link to one so low.
#[inline]
fn lowest_neighbour<const OUT: bool>(network: &Network, node: &PricedNode) -> (u32, usize) {
    let mut lowest = (UNREACHED, 0);
    for (index, link) in node.links().zip(&network.links[node.links()]) {
        let head = &network.nodes[link.head as usize];
        let is_free = link.slack(!OUT, node.price - head.price) == 0;
        let is_lower = is_free & (head.height < lowest.0);
        lowest = select_unpredictable(is_lower, (head.height, index), lowest);
    }
    lowest
}
