//! Files as people save them give the clean file's instance.

use crate::samples::*;

#[test]
fn encodings_line_ends_and_blanks_change_nothing_with_or_without_a_file_name() {
    for (name, text) in ALL {
        for (form, bytes) in saved_forms(text) {
            assert_eq!(read(&bytes, name), instance(), "{name}, {form}");
            assert_eq!(read(&bytes, "standard input"), instance(), "{name}, {form}");
        }
    }
}

#[test]
fn a_title_in_windows_1252_is_passed_over() {
    for (name, text) in &ALL[1..] {
        let titled = [b"Entrep\xF4t nord, March 2026\n\n", text.as_bytes()].concat();
        assert_eq!(read(&titled, name), instance(), "{name}");
        assert_eq!(read(&titled, "standard input"), instance(), "{name}");
    }
}

#[test]
fn a_name_in_windows_1252_keeps_its_letters() {
    let text = [b"{\"name\": \"caf\xE9 \x80\",", &JSON.as_bytes()[1..]].concat();
    assert_eq!(read(text, "lot.json").name(), Some("café €"));
}

#[test]
fn a_whole_number_may_have_a_point_or_an_exponent() {
    for (name, text) in ALL {
        for spelling in ["2.0", "2e0", "0.2E1"] {
            assert_eq!(read(text.replace('2', spelling), name), instance(), "{name}");
        }
    }
}

#[test]
fn a_table_takes_other_separators() {
    for separator in [";", "\t", "|", " ", ", ", "   "] {
        let text = CSV.replace(',', separator);
        assert_eq!(read(&text, "lot.csv"), instance(), "{separator:?}");
        assert_eq!(read(&text, "lot.txt"), instance(), "{separator:?}");
    }
    let european = format!("sep=;\n{};;;\n", CSV.replace(',', ";").replace('2', "2,0"));
    assert_eq!(read(european, "lot.csv"), instance());
}

#[test]
fn a_table_takes_its_columns_in_any_order_among_others() {
    let mut text = String::new();
    for (index, row) in CSV.lines().enumerate() {
        let reversed: Vec<String> = row.rsplit(',').map(|cell| format!("\"{cell}\"")).collect();
        let remark = if index == 0 { "Remark" } else { "\"by the gate,\nnorth\"" };
        text += &format!(",{},{remark}\n", reversed.join(","));
    }
    assert_eq!(read(text, "lot.csv"), instance());
}

#[test]
fn a_table_may_have_comments() {
    assert_eq!(read(format!("{CSV}# gone, for now\n#robot,3,0,\n"), "lot.csv"), instance());
}

#[test]
fn a_table_reads_the_typographic_minus() {
    let instance = read("Type;X (cells);Y (cells)\nStation;−2;0\nRobot;1;–1\n", "lot.csv");
    assert_eq!(instance.robots(), points(&[(1, -1)]));
    assert_eq!(instance.lot().capacity((-2, 0).into()), 1);
}

#[test]
fn a_picture_may_be_compact_or_come_from_a_spreadsheet() {
    let spaced = read("R/1 . R\n# 2 .\n. R 1\n", "lot.txt");
    assert_eq!(spaced.robots(), points(&[(0, 0), (2, 0), (1, 2)]));
    assert_eq!(spaced.lot().obstacles(), points(&[(0, 1)]));
    for text in ["*.r\n#2.\n.RP\n", "*,.,R\n#,2,.\n.,R,1\n,,\n", "*\t.\tR\n#\t2\t.\n.\tR\t1\n"] {
        assert_eq!(read(text, "lot.txt"), spaced, "{text}");
    }
}

#[test]
fn yaml_takes_aliases_block_lists_and_other_keys() {
    let text = "solver: cbs\nmap: {dimensions: [2, 1]}\nagents:\n- start: &home\n  - 0\n  - 0\n  \
                goal: *home\n  speed: 2\n- {start: [1, 0], goal: *home}\n";
    assert_eq!(read(text, "lot.yml"), read("bounded: yes\nR/2 R", "lot.txt"));
}

#[test]
fn every_number_in_json_may_have_a_decimal_point() {
    let text = r#"{"format": 1#, "parking": [{"at": [1#, 0#], "capacity": 2#}], "robots": [[0#, 0#]],
                   "range": 3#, "colours": 2#, "lights": [1#]}"#;
    assert_eq!(read(text.replace('#', ".0"), "a.json"), read(text.replace('#', ""), "a.json"));
    for colours in ["0", "256", "-1", "2.5"] {
        let text = text.replace("2#, \"lights", &format!("{colours}, \"lights")).replace('#', "");
        let error = gridpark::formats::read_instance(text.as_bytes(), "a.json").unwrap_err();
        assert!(error.message.contains(&format!("the number of colours is {colours}")), "{error}");
    }
}
