//! Figures on paper.

use std::io::{self, Write};

use super::*;

/// The column of `\documentclass[twocolumn]{article}`.
const COLUMN: &str = "229.5pt";

fn in_a_column(options: &mut Options) {
    (options.width, options.trails) = (Some(COLUMN.parse().unwrap()), true);
}

/// A start, a counterexample and four panels, each with its steps.
fn figures() -> [(&'static str, Recording, Vec<usize>); 3] {
    let (parking, _) = run(&instance(MIRROR), |_| ());
    let steps = vec![0, 3, 9, parking.steps()];
    [
        ("start", start(ODD_ON_AXIS), vec![]),
        ("collision", Recording::read(COLLISION.as_bytes()).unwrap(), vec![]),
        ("panels", parking, steps),
    ]
}

#[test]
fn at_its_printed_width_no_text_is_under_eight_points() {
    let crowded =
        r#"{"parking":[{"at":[0,0],"capacity":1000}],"robots":[[9,1],[40,7]],"compass":true}"#;
    for (name, recording, steps) in
        figures().into_iter().chain([("crowded", start(crowded), vec![0; 24])])
    {
        for (width, inches) in [("3cm", 3.0 / 2.54), (COLUMN, 229.5 / 72.27), ("7in", 7.0)] {
            let svg = Svg::of(&recording, |options| {
                (options.width, options.steps) = (Some(width.parse().unwrap()), steps.clone());
            });
            let [pixels] = svg.numbers("svg", ("fill", "none"), ["width"])[0];
            assert!((pixels / 96.0 - inches).abs() < 0.001, "{name} at {width}");
            let number =
                |text: &roxmltree::Node, key| text.attribute(key).unwrap().parse::<f32>().unwrap();
            assert!(svg.words().len() > 40);
            assert_eq!(svg.texts(|text| number(text, "font-size") * 72.0 / 96.0 < 8.0), [""; 0]);
            assert_eq!(svg.texts(|text| !(0.0..pixels).contains(&number(text, "x"))), [""; 0]);
        }
    }
}

#[test]
fn panels_have_letters_even_when_bare() {
    let [.., (_, recording, steps)] = figures();
    for bare in [false, true] {
        let words =
            Svg::of(&recording, |options| (options.steps, options.bare) = (steps.clone(), bare))
                .words();
        let places = ["(a)", "(b)", "(c)", "(d)"].map(|letter| words.find(letter).unwrap());
        assert!(places.is_sorted());
    }
    assert!(!Svg::of(&recording, |_| ()).words().contains("(a)"));
}

#[test]
fn a_png_for_print_says_its_resolution() {
    let png = drawn(&start(MIRROR), Format::Png, |options| {
        (options.width, options.scale) = (Some("2in".parse().unwrap()), Some(1.0));
    });
    let reader = png::Decoder::new(io::Cursor::new(png)).read_info().unwrap();
    let per_inch = reader.info().pixel_dims.unwrap().xppu as f32 * 0.0254;
    assert_eq!((reader.info().width, per_inch.round()), (600, 300.0));
}

#[test]
fn pdf_and_tikz_fill_a_column_of_an_article() {
    if !has_pdflatex() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let mut paper =
        r"\documentclass[twocolumn]{article}\usepackage{tikz}\begin{document}".to_owned();
    for (name, recording, steps) in figures() {
        for (format, extension, command) in
            [(Format::Pdf, "pdf", "includegraphics"), (Format::Tikz, "tex", "input")]
        {
            let bytes = drawn(&recording, format, |options| {
                in_a_column(options);
                (options.steps, options.title) = (steps.clone(), Some(HOSTILE.to_owned()));
            });
            std::fs::write(folder.path().join(format!("{name}.{extension}")), bytes).unwrap();
            paper += &format!(
                r"\sbox0{{\{command}{{{name}.{extension}}}}}\typeout{{width=\the\wd0}}\noindent\usebox0\par"
            );
        }
    }
    let log = pdflatex(folder.path(), "paper.tex", (paper + r"\end{document}").as_bytes());
    assert!(log.contains("Output written") && !log.contains(r"Overfull \hbox"), "{log}");
    let widths = log.lines().filter_map(|line| line.strip_prefix("width=")?.strip_suffix("pt"));
    let widths: Vec<f32> = widths.map(|width| width.parse().unwrap()).collect();
    assert!(widths.len() == 6 && widths.iter().all(|width| (width - 229.5).abs() < 0.1), "{log}");
}

#[test]
fn a_maze_too_large_for_tex_is_refused_and_fits_in_a_pdf() {
    let blocked = |x: usize, y: usize| x % 2 == 1 && y % 2 == 1;
    let row =
        |y| (0..512).map(|x| if blocked(x, y) { '#' } else { '.' }).collect::<String>() + "\n";
    let maze = start(&(0..512).map(row).collect::<String>().replacen("...", "R.1", 1));
    let refusal = render(&maze, Format::Tikz, &Options::default(), &mut Vec::new()).unwrap_err();
    assert!(refusal.to_string().contains("write it as PDF"), "{refusal}");
    let pdf = drawn(&maze, Format::Pdf, in_a_column);
    assert!(pdf.starts_with(b"%PDF-1.4") && pdf.len() < 2 << 20);
}

#[test]
fn a_width_must_be_a_length_that_is_left_alone() {
    for text in ["8.5", "cm", "-3cm", "NaNcm", "8,5cm"] {
        assert!(text.parse::<gridpark_draw::Length>().is_err(), "{text}");
    }
    let refusal = |width: &str, scale| {
        let mut options = Options::default();
        (options.width, options.scale) = (Some(width.parse().unwrap()), scale);
        render(&start(MIRROR), Format::Pdf, &options, &mut Vec::new()).unwrap_err().to_string()
    };
    assert!(refusal("1cm", None).contains("from 3 to 120"));
    assert!(refusal("8cm", Some(2.0)).contains("only one"));
}

#[test]
fn a_write_error_at_any_point_is_an_error_in_every_format() {
    struct Closing(usize);
    impl Write for Closing {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 = self.0.saturating_sub(bytes.len());
            if self.0 == 0 { Err(io::ErrorKind::BrokenPipe.into()) } else { Ok(bytes.len()) }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let (recording, mut options) =
        (Recording::read(COLLISION.as_bytes()).unwrap(), Options::default());
    options.scale = Some(0.2);
    for format in [Format::Gif, Format::Png, Format::Pdf, Format::Svg, Format::Tikz, Format::Html] {
        let whole = drawn(&recording, format, |own| *own = options.clone()).len();
        for room in [0, 790, whole / 2, whole] {
            let error = render(&recording, format, &options, &mut Closing(room)).unwrap_err();
            assert!(
                matches!(error, gridpark::Error::Io(io) if io.kind() == io::ErrorKind::BrokenPipe)
            );
        }
    }
}

#[test]
fn a_pile_keeps_its_count_at_any_size() {
    for far in [2, 6, 12, 40] {
        let trace = format!(
            r#"{{"format":1,"instance":{{"task":"gather","robots":[[0,0],[1,0],[{far},2]]}},"algorithm":"a","revision":1,"scheduler":"async"}}
{{"event":"look","robot":0,"frame":"identity","move":[1,0]}}
{{"event":"move","robot":0,"from":[0,0],"to":[1,0]}}
{{"event":"end","outcome":"limit","moves":1,"looks":1}}"#
        );
        let recording = Recording::read(trace.as_bytes()).unwrap();
        let svg = Svg::of(&recording, |it| (it.width, it.bare) = (COLUMN.parse().ok(), true));
        assert_eq!(svg.words().matches("×2").count(), 1, "{far}");
    }
}
