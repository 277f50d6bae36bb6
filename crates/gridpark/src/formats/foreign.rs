//! Files that are known by sight, and hold no instance that gridpark reads.

use rustc_hash::FxHashSet;

use crate::InputError;

/// Enough to reach the telling keys.
const LOOKED_AT: usize = 1 << 20;

const POGEMA: &str = "this is a POGEMA file, which gridpark does not read; save the map as a \
                      MovingAI .map, and give the positions with --docks and --fleet";
const OPEN_RMF: &str = "this is an Open-RMF file, whose lanes are a graph and no grid; give the \
                        level's ROS occupancy map with --map";
const ROADMAP: &str = "this is a roadmap: a graph of named places, which is no grid";
pub(super) const ROS_MAP: &str = "this is a ROS occupancy map; give it as --map FLOOR.yaml \
                                  --cell-size METRES --docks FILE --fleet FILE";

/// The keys that together give a format away, and what to say of it.
const KNOWN: &[(&[&str], &str)] = &[
    (&["roadmap"], ROADMAP),
    (&["levels", "vertices"], OPEN_RMF),
    (&["levels", "lifts"], OPEN_RMF),
    (&["levels", "lanes"], OPEN_RMF),
    (&["rmf_fleet"], OPEN_RMF),
    (&["agents_xy"], POGEMA),
    (&["targets_xy"], POGEMA),
    (&["obs_radius"], POGEMA),
    (&["grid_config"], POGEMA),
    (&["num_agents", "map_name"], POGEMA),
    (&["num_agents", "on_target"], POGEMA),
    (&["image", "resolution"], ROS_MAP),
    (&["docks", "pose"], "this is a Nav2 dock database; give it with --docks, beside its --map"),
    (
        &["mapfile", "agentfile"],
        "this is a lifelong problem of the League of Robot Runners, whose tasks are no lot; give \
         its map with --map, and the positions with --docks and --fleet",
    ),
];

/// Why `text` could not be read, if it is in one of these formats.
pub(super) fn refusal(text: &str) -> Option<InputError> {
    let text = &text[..text.floor_char_boundary(LOOKED_AT)];
    let keys = keys(text);
    let known = KNOWN.iter().find(|(telling, _)| telling.iter().all(|&key| keys.contains(key)));
    let cause = match known {
        Some((_, cause)) => cause,
        None if text.contains("<graphml") => ROADMAP,
        None if draws_a_map_in_a_block(text) => POGEMA,
        None => return None,
    };
    Some(InputError::new(cause))
}

/// The keys at any depth, in lower case, of YAML or JSON that need not be valid.
pub(super) fn keys(text: &str) -> FxHashSet<String> {
    text.split_inclusive(':').filter_map(last_key).map(str::to_lowercase).collect()
}

fn last_key(piece: &str) -> Option<&str> {
    let before = piece.strip_suffix(':')?.rsplit(['\n', '{', ',']).next()?;
    Some(before.trim_matches([' ', '\t', '-', '"', '\'']))
}

/// POGEMA keeps each map as `name: |-` over rows of `.` and `#`.
fn draws_a_map_in_a_block(text: &str) -> bool {
    text.lines().zip(text.lines().skip(1)).any(|(key, row)| {
        key.trim_end().trim_end_matches('-').ends_with(": |")
            && row.contains(['.', '#'])
            && row.trim().chars().all(|letter| ".#@$!".contains(letter))
    })
}
