//! The one flow on a forest that serves given robots.
//!
//! A leaf has one arc, which must carry all that the leaf has over or lacks. With that arc gone,
//! what is left is a forest again.

/// An arc by which a leaf hangs on the rest.
#[derive(Clone, Copy, Debug)]
struct Twig {
    leaf: u32,
    stem: u32,
    /// Its number, and whether it runs away from the leaf.
    arc: u32,
    leaves: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Forest {
    /// From the leaves inward.
    twigs: Vec<Twig>,
    /// How many robots each node is to end with.
    ends: Vec<i32>,
    surplus: Vec<i32>,
}

impl Forest {
    /// `arcs` have their number, their tail and their head.
    pub fn new(ends: Vec<i32>, arcs: impl Iterator<Item = (u32, u32, u32)>) -> Forest {
        let arcs: Vec<(u32, u32, u32)> = arcs.collect();
        let mut twigs = Vec::with_capacity(arcs.len());
        peel(ends.len(), arcs.iter().map(|&(_, tail, head)| [tail, head]), |leaf, index| {
            let (arc, tail, head) = arcs[index];
            twigs.push(Twig { leaf, stem: tail ^ head ^ leaf, arc, leaves: leaf == tail });
            twigs[twigs.len() - 1].stem
        });
        Forest { twigs, surplus: ends.clone(), ends }
    }

    /// Tells `set_flow` each arc's flow for `robots`. Returns false if there is no such flow.
    #[inline]
    pub fn serve(&mut self, robots: &[u32], mut set_flow: impl FnMut(u32, u32)) -> bool {
        let surplus = &mut self.surplus[..];
        surplus.iter_mut().zip(&self.ends).for_each(|(surplus, end)| *surplus = -end);
        robots.iter().for_each(|&node| surplus[node as usize] += 1);
        for &Twig { leaf, stem, arc, leaves } in &self.twigs {
            let passed = std::mem::take(&mut surplus[leaf as usize]);
            surplus[stem as usize] += passed;
            let Ok(flow) = u32::try_from(if leaves { passed } else { -passed }) else {
                return false;
            };
            set_flow(arc, flow);
        }
        surplus.iter().fold(0, |any, left| any | left) == 0
    }
}

/// Takes one leaf after another off a graph, until only cycles and the paths between them are left.
/// `take` is told the leaf and the index of its arc, and returns that arc's other end.
pub(super) fn peel(
    nodes: usize,
    arcs: impl Iterator<Item = [u32; 2]>,
    mut take: impl FnMut(u32, usize) -> u32,
) {
    // A node's degree, and the exclusive or of its arcs, which is the arc itself at a leaf.
    let mut around = vec![(0u32, 0u32); nodes];
    for (index, ends) in (0..).zip(arcs) {
        for end in ends {
            let (degree, arcs) = &mut around[end as usize];
            (*degree, *arcs) = (*degree + 1, *arcs ^ index);
        }
    }
    for mut leaf in 0..nodes as u32 {
        while let (1, index) = around[leaf as usize] {
            around[leaf as usize].0 = 0;
            leaf = take(leaf, index as usize);
            let (degree, arcs) = &mut around[leaf as usize];
            (*degree, *arcs) = (*degree - 1, *arcs ^ index);
        }
    }
}
