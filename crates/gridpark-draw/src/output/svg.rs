//! SVG, with text kept as text.

use std::io::{self, Write};

use gridpark::Error;

use super::{Short, escape_markup};
use crate::scene::{Anchor, Item, Picture, Shape, Spot, Style, Text, palette};

pub(crate) fn write(
    &Picture { ref scene, size }: &Picture,
    scale: f32,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let ([width, height], [outer_width, outer_height]) =
        (size.map(Short), size.map(|length| Short(length * scale)));
    writeln!(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" \
         height=\"{outer_height}\" viewBox=\"0 0 {width} {height}\" fill=\"none\" \
         stroke-linejoin=\"round\" font-family=\"DejaVu Sans, Helvetica, Arial, sans-serif\">"
    )?;
    writeln!(
        out,
        r##"<rect width="{width}" height="{height}" fill="#{}"/>"##,
        palette::PAPER.hex()
    )?;
    for item in &scene.items {
        match item {
            Item::Shape(shape, style) => {
                write_shape(shape, out)?;
                write_style(style, out)?;
            }
            Item::Text(text) => write_text(text, out)?,
        }
    }
    Ok(writeln!(out, "</svg>")?)
}

fn write_shape(shape: &Shape, out: &mut dyn Write) -> io::Result<()> {
    match shape {
        Shape::Circle { centre, radius } => {
            let [x, y] = centre.map(Short);
            write!(out, r#"<circle cx="{x}" cy="{y}" r="{}""#, Short(*radius))
        }
        Shape::Rounded { corner, size, radius } => {
            let ([x, y], [w, h]) = (corner.map(Short), size.map(Short));
            write!(out, r#"<rect x="{x}" y="{y}" width="{w}" height="{h}" rx="{}""#, Short(*radius))
        }
        Shape::Line(spots) | Shape::Polygon(spots) => {
            let pair = |spot: &Spot| format!("{},{}", Short(spot[0]), Short(spot[1]));
            let points: Vec<String> = spots.iter().map(pair).collect();
            let tag = if matches!(shape, Shape::Line(_)) { "polyline" } else { "polygon" };
            write!(out, r#"<{tag} points="{}""#, points.join(" "))
        }
        Shape::Blocks(blocks) => {
            write!(out, r#"<path d=""#)?;
            for [corner, size] in blocks {
                let ([x, y], [w, h]) = (corner.map(Short), size.map(Short));
                write!(out, "M{x} {y}h{w}v{h}h-{w}z")?;
            }
            write!(out, "\"")
        }
    }
}

fn write_style(style: &Style, out: &mut dyn Write) -> io::Result<()> {
    if let Some(colour) = style.fill {
        write!(out, r##" fill="#{}""##, colour.hex())?;
    }
    if let Some((colour, width)) = style.stroke {
        write!(out, r##" stroke="#{}" stroke-width="{}""##, colour.hex(), Short(width))?;
    }
    if let Some([dash, gap]) = style.dash {
        write!(out, r#" stroke-dasharray="{} {}""#, Short(dash), Short(gap))?;
    }
    writeln!(out, "/>")
}

fn write_text(text: &Text, out: &mut dyn Write) -> io::Result<()> {
    let anchor = match text.anchor {
        Anchor::Start => "",
        Anchor::Middle => r#" text-anchor="middle""#,
        Anchor::End => r#" text-anchor="end""#,
    };
    let ([x, y], size, colour) = (text.at.map(Short), Short(text.size), text.colour.hex());
    let content = escape_markup(&text.content);
    writeln!(
        out,
        r##"<text x="{x}" y="{y}" font-size="{size}" fill="#{colour}"{anchor}>{content}</text>"##
    )
}
