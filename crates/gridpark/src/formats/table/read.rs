//! Reading a table: a whole instance, or a list of positions.

use super::header::{Header, OF_INSTANCE, OF_LIST};
use super::ignored::Ignored;
use super::names::{Column, KINDS, kind};
use super::rows::{Row, Table};
use crate::formats::draft::{Draft, check_room};
use crate::formats::lists::Spot;
use crate::formats::words::{self, quoted};
use crate::formats::{Reader, check_version};
use crate::geometry::{Point, Rect};
use crate::{InputError, Instance, Parking};

pub(in crate::formats) fn read(reader: &mut Reader, text: &str) -> Result<Instance, InputError> {
    let table = Table::find(reader, text, OF_INSTANCE)?;
    let (mut draft, mut corners) = (Draft::default(), Vec::new());
    let mut ignored = Ignored::of(&table.header);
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
            "parking" => draft.add_parking(Parking::new(node(row)?, capacity), row.line)?,
            "robot" => draft.add_robot(node(row)?, row.line)?,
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
    draft.into_instance()
}

fn node(row: &Row) -> Result<Point, InputError> {
    Ok(Point::new(row.whole(Column::X, "x")?, row.whole(Column::Y, "y")?))
}

fn read_setting(setting: &str, row: &Row, draft: &mut Draft) -> Result<(), InputError> {
    match setting {
        "name" => draft.name = row.raw(Column::Value).map(super::unguarded),
        "compass" => draft.compass = words::switch(row.cell(Column::Value), "the value")?,
        _ => check_version(row.whole(Column::Value, "the value")?)?,
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum List {
    Docks,
    Fleet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Unit {
    Nodes,
    Metres,
}

pub(in crate::formats) fn list(
    reader: &mut Reader,
    text: &str,
    list: List,
    unit: Unit,
) -> Result<Vec<Spot>, InputError> {
    let table = Table::find(reader, text, OF_LIST)?;
    let header = &table.header;
    if unit == Unit::Metres {
        check_metres(header).map_err(|error| error.at_line(table.header_line))?;
    }
    let frame = header.names.iter().position(|name| matches!(&name[..], "frame" | "frameid"));
    let (ours, plural) =
        if list == List::Docks { ("parking", "docks") } else { ("robot", "robots") };
    let (mut spots, mut ignored) = (Vec::new(), Ignored::of(header));
    table.each_row(|row| {
        if row.is_comment() {
            return Ok(());
        }
        row.check_width()?;
        if row.is_total() {
            return Err(InputError::new("a row of totals is no position; delete it"));
        }
        if let Some(other) = kind(row.cell(Column::Kind)).filter(|&kind| kind != ours) {
            return Err(InputError::new(format!("a row of kind {other} in the list of {plural}")));
        }
        if let Some(place) = frame {
            words::map_frame(row.at(place))?;
        }
        let coordinate = |column, what| match unit {
            Unit::Nodes => row.whole(column, what).map(f64::from),
            Unit::Metres => words::real(row.cell(column), what),
        };
        let position = [coordinate(Column::X, "x")?, coordinate(Column::Y, "y")?];
        check_room(spots.len(), plural)?;
        spots.push(Spot { position, capacity: row.capacity(ours)?, line: row.line });
        ignored.see(reader, row, list == List::Docks);
        Ok(())
    })?;
    Ok(spots)
}

/// Refuses a heading such as `x (mm)` or `row`.
fn check_metres(header: &Header) -> Result<(), InputError> {
    const OTHERS: &str = "mm cm km ft feet inch inches px pixel pixels cell cells node nodes grid \
                          row col column millimetres millimeters centimetres centimeters";
    for place in OF_LIST.iter().filter_map(|&column| header.place(column)) {
        let title = &header.titles[place];
        let mut words = title.split(|letter: char| !letter.is_alphabetic());
        if words.any(|word| OTHERS.split_whitespace().any(|it| it.eq_ignore_ascii_case(word))) {
            let cause = format!("the column {} is not in metres, as it must be", quoted(title));
            return Err(InputError::new(cause));
        }
    }
    Ok(())
}
