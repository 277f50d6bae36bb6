//! Reading a table: a whole instance, or a list of positions.

use rustc_hash::FxHashSet;

use super::header::{Header, OF_INSTANCE, OF_LIST};
use super::ignored::Ignored;
use super::labels::{self, Yaws};
use super::names::{Column, KINDS, is_among, kind, owner};
use super::rows::{Row, Table};
use super::units::{Unit, is_count};
use crate::formats::draft::{Draft, check_room};
use crate::formats::numbers;
use crate::formats::roster::Spot;
use crate::formats::{Reader, check_version};
use crate::geometry::{Point, Rect};
use crate::words::{self, quoted};
use crate::{InputError, Instance, Parking};

pub(in crate::formats) fn read(reader: &mut Reader, text: &str) -> Result<Instance, InputError> {
    let table = Table::find(reader, text, OF_INSTANCE)?;
    let (mut draft, mut corners) = (Draft::default(), Vec::new());
    if let Some(title) = in_another_unit(&table.header, Unit::Nodes) {
        reader.warn(table.header_line, format!("the column {title} is read as a number of nodes"));
    }
    warn_of_capacity(reader, &table);
    let mut ignored = Ignored::of(&table.header, &[]);
    let [robot_names, dock_names] =
        ["robot", "parking"].map(|kind| labels::name_column(&table.header, kind));
    table.each_row(|row| {
        let cell = row.cell(Column::Kind);
        let kind = match kind(cell).filter(|_| !cell.starts_with('#')) {
            Some(kind) => kind,
            None if row.is_comment() => return Ok(()),
            None if cell.is_empty() => return Err(InputError::new("the kind is missing")),
            None => return Err(words::unknown("kind", cell, KINDS)),
        };
        row.check_width()?;
        let capacity = row.capacity(kind)?;
        match kind {
            "parking" => {
                let (at, name) = (node(row)?, labels::name(row, dock_names));
                draft.add_parking(Parking::new(at, capacity), row.line)?;
                reader.roster.add_dock(at, Spot { capacity, ..Spot::on(at, name) });
            }
            "robot" => {
                let (at, name) = (node(row)?, labels::name(row, robot_names));
                draft.add_robot(at, row.line)?;
                reader.roster.add_robot(Spot::on(at, name));
            }
            "obstacle" => draft.add_obstacle(node(row)?, row.line),
            "corner" => corners.push((node(row)?, row.line)),
            setting => return read_setting(setting, row, &mut draft),
        }
        ignored.see(reader, row, kind == "parking");
        Ok(())
    })?;
    match corners[..] {
        [] => {}
        [(first, _), (second, line)] => draft.set_bounds(Rect::at(first).including(second), line),
        [.., (_, line)] => {
            let cause = "a map is given by exactly two opposite corners";
            return Err(InputError::new(cause).at_line(line));
        }
    }
    draft.for_task(reader.task.as_ref()).into_instance()
}

fn node(row: &Row) -> Result<Point, InputError> {
    Ok(Point::new(row.whole(Column::X, "x")?, row.whole(Column::Y, "y")?))
}

fn read_setting(setting: &str, row: &Row, draft: &mut Draft) -> Result<(), InputError> {
    match setting {
        "name" => draft.name = row.raw(Column::Value).map(super::unguarded),
        "compass" => draft.compass = numbers::switch(row.cell(Column::Value), "the value")?,
        _ => check_version(row.whole(Column::Value, "the value")?)?,
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum List {
    Docks,
    Fleet,
}

pub(in crate::formats) fn list(
    reader: &mut Reader,
    text: &str,
    list: List,
    unit: Unit,
) -> Result<Vec<Spot>, InputError> {
    let table = Table::find(reader, text, OF_LIST)?;
    let header = &table.header;
    if let Some(title) = in_another_unit(header, unit) {
        let cause =
            format!("the column {title} is {}; if it is, call the columns x and y", unit.demand());
        return Err(InputError::new(cause).at_line(table.header_line));
    }
    warn_of_capacity(reader, &table);
    let called = |fits: fn(&str) -> bool| -> Vec<usize> {
        header.ignored().filter(|&place| fits(&header.names[place])).collect()
    };
    // The child frame is the robot's own.
    let frames =
        called(|name| name.trim_end_matches("id").ends_with("frame") && !name.contains("child"));
    let units = called(|name| is_among(name, "unit units uom"));
    let (ours, plural) =
        if list == List::Docks { ("parking", "docks") } else { ("robot", "robots") };
    check_owner(&table, ours, plural)?;
    let names = labels::name_column(header, ours);
    let mut yaws = Yaws::of(header).filter(|_| list == List::Docks);
    let checked = [&frames[..], &units, names.as_slice()].concat();
    let (mut spots, mut ignored) = (Vec::<Spot>::new(), Ignored::of(header, &checked));
    table.each_row(|row| {
        if row.is_comment() {
            if OF_LIST.iter().all(|&column| numbers::real(row.cell(column), "").is_ok()) {
                let start = quoted(row.first_cell().unwrap_or_default());
                let message = format!("the row {start} has a position, but is taken for a comment");
                reader.warn(row.line, message);
            }
            return Ok(());
        }
        row.check_width()?;
        if row.is_total() {
            return Err(InputError::new("a row of totals is no position; delete it"));
        }
        if let Some(other) = kind(row.cell(Column::Kind)).filter(|&kind| kind != ours) {
            return Err(InputError::new(format!("a row of kind {other} in the list of {plural}")));
        }
        frames.iter().try_for_each(|&place| numbers::map_frame(reader, row.at(place), row.line))?;
        if let Some(other) = units.iter().map(|&place| row.at(place)).find(|it| !unit.is_called(it))
        {
            return Err(InputError::new(format!(
                "the unit is {}, so the row is {}; if that is no unit, rename the column",
                quoted(other),
                unit.demand()
            )));
        }
        let coordinate = |column, what| match unit {
            Unit::Nodes => row.whole(column, what).map(f64::from),
            Unit::Metres => numbers::real(row.cell(column), what),
        };
        let position = [coordinate(Column::X, "x")?, coordinate(Column::Y, "y")?];
        check_room(spots.len(), plural)?;
        let yaw = yaws.map_or(Ok(None), |yaws| yaws.read(row)).unwrap_or_else(|cause| {
            reader.warn(row.line, format!("waypoints will give no dock's yaw, since {cause}"));
            spots.iter_mut().for_each(|earlier| earlier.yaw = None);
            yaws = None;
            None
        });
        let (name, capacity) = (labels::name(row, names), row.capacity(ours)?);
        spots.push(Spot { name, position, yaw, capacity, line: row.line });
        ignored.see(reader, row, list == List::Docks);
        Ok(())
    })?;
    warn_of_repeats(reader, header, list, &spots);
    Ok(spots)
}

/// `goal_x` is not where a robot stands, and `start_x` is no dock.
fn check_owner(table: &Table, ours: &str, plural: &str) -> Result<(), InputError> {
    let header = &table.header;
    let mut places = OF_LIST.iter().filter_map(|&column| header.place(column));
    let Some(place) = places.find(|&it| owner(&header.names[it]).is_some_and(|it| it != ours))
    else {
        return Ok(());
    };
    let cause = format!(
        "the column {} does not seem to say where the {plural} are; call the columns that do x and y",
        quoted(&header.titles[place])
    );
    Err(InputError::new(cause).at_line(table.header_line))
}

/// Two rows may be meant as one robot or dock.
fn warn_of_repeats(reader: &mut Reader, header: &Header, list: List, spots: &[Spot]) {
    let mut names = FxHashSet::default();
    let mut named = spots.iter().filter_map(|spot| Some((spot.name.as_ref()?, spot.line)));
    if let Some((name, line)) = named.find(|&(name, _)| !names.insert(name)) {
        reader.warn(line, format!("an earlier row is called {} too", quoted(name)));
    }
    if let [_, second, ..] = spots
        && list == List::Fleet
        && header.titles.iter().any(|title| title == "%time")
    {
        let message = "each row is read as a robot, though this may be one robot's log over time";
        reader.warn(second.line, message);
    }
}

/// The heading of x or y, in quotes, if it does not suit `unit`.
fn in_another_unit(header: &Header, unit: Unit) -> Option<String> {
    let places = OF_LIST.iter().filter_map(|&column| header.place(column));
    places.map(|place| &header.titles[place]).find(|it| !unit.suits(it)).map(|it| quoted(it))
}

fn warn_of_capacity(reader: &mut Reader, Table { header, header_line, .. }: &Table) {
    let title = header.place(Column::Capacity).map(|place| &header.titles[place]);
    if let Some(title) = title.filter(|title| !is_count(title)) {
        let message = format!("the column {} is read as a number of robots", quoted(title));
        reader.warn(*header_line, message);
    }
}
