//! The one flow on a forest that serves given robots.
//!
//! A leaf has one arc, which must carry all that the leaf has over or lacks. With that arc gone,
//! what is left is a forest again.

/// An arc, named by an `A`, by which a leaf hangs on the rest.
#[derive(Clone, Copy, Debug)]
struct Twig<A> {
    arc: A,
    leaf: u32,
    stem: u32,
    runs_from_leaf: bool,
}

#[derive(Clone, Debug)]
pub(in crate::flow) struct Forest<A> {
    /// From the leaves inward.
    twigs: Vec<Twig<A>>,
    /// How many robots each node is to end with.
    final_robots: Vec<i32>,
    surplus: Vec<i32>,
}

impl<A: Copy> Forest<A> {
    /// Each of `arcs` comes with its tail and its head.
    pub fn new(final_robots: Vec<i32>, arcs: &[(A, [u32; 2])]) -> Forest<A> {
        let mut twigs = Vec::with_capacity(arcs.len());
        peel(
            final_robots.len(),
            arcs.len(),
            |index| arcs[index].1,
            |index, leaf, stem| {
                let (arc, [tail, _]) = arcs[index];
                twigs.push(Twig { arc, leaf, stem, runs_from_leaf: leaf == tail });
            },
        );
        Forest { twigs, surplus: final_robots.clone(), final_robots }
    }

    /// Tells `set_flow` each arc's flow for `robots`. Returns false if there is no such flow.
    #[inline]
    pub fn serve(&mut self, robots: &[u32], mut set_flow: impl FnMut(A, u32)) -> bool {
        let surplus = &mut self.surplus[..];
        surplus.iter_mut().zip(&self.final_robots).for_each(|(surplus, due)| *surplus = -due);
        robots.iter().for_each(|&node| surplus[node as usize] += 1);
        for &Twig { arc, leaf, stem, runs_from_leaf } in &self.twigs {
            let passed = std::mem::take(&mut surplus[leaf as usize]);
            surplus[stem as usize] += passed;
            let Ok(flow) = u32::try_from(if runs_from_leaf { passed } else { -passed }) else {
                return false;
            };
            set_flow(arc, flow);
        }
        surplus.iter().fold(0, |any, left| any | left) == 0
    }
}

/// Takes one leaf after another off a graph, until only cycles and the paths between them are left.
/// `take` is told the index of the leaf's arc, the leaf, and the arc's other end.
pub(in crate::flow) fn peel(
    nodes: usize,
    arcs: usize,
    endpoints: impl Fn(usize) -> [u32; 2],
    mut take: impl FnMut(usize, u32, u32),
) {
    // A node's degree, and the exclusive or of its arcs, which is the arc itself at a leaf.
    let mut around = vec![(0u32, 0u32); nodes];
    for index in 0..arcs {
        for node in endpoints(index) {
            let (degree, arcs) = &mut around[node as usize];
            (*degree, *arcs) = (*degree + 1, *arcs ^ index as u32);
        }
    }
    for mut leaf in 0..nodes as u32 {
        while let (1, index) = around[leaf as usize] {
            let [tail, head] = endpoints(index as usize);
            let stem = if leaf == tail { head } else { tail };
            take(index as usize, leaf, stem);
            around[leaf as usize].0 = 0;
            let (degree, arcs) = &mut around[stem as usize];
            (*degree, *arcs) = (*degree - 1, *arcs ^ index);
            leaf = stem;
        }
    }
}
