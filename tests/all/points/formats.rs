//! Files as people save them.

use super::{assert_lengths, common, sample, steiner};

#[test]
fn a_list_may_have_any_usual_separator() {
    let lists = [
        "0 0\n4 3\n6 -2\n",
        "  0\t 0 \n\n4\t\t3\n6 -2",
        "0,0\r\n4,3\r\n6,-2\r\n\x1a",
        "0;0;\r4;3;\r6;-2;\r;;\r",
        "\"0\", \"0\"\n\"4\", \"3\"\n\"6\", \"-2\"\n",
        "| x | y |\n|---|--:|\n| 0 | 0 |\n| 4 | 3 |\n| 6 | -2 |\n",
        "０，０\n４，３\n６，−２\n",
        "(0, 0)\n(4, 3)\n(6, -2)\n",
        "[\n  [\n    0,\n    0\n  ],\n  [4, 3], [6, -2.0]\n]\n",
    ];
    assert_lengths("", &lists, "11");
}

#[test]
fn titles_counts_comments_and_labels_are_passed_over() {
    let lists = [
        "3\n0 0\n4 3\n6 -2\n",
        "Board 7\n3\n0 0\n4 3\n6 -2\n",
        "Board 7 rev 2\n0 0\n4 3\n6 -2\n",
        "The x and y of my pins\n0 0\n4 3\n6 -2\n",
        "# x and y in mm\n0 0 # the root\n// 9 9\n#9 9\n4 3\n% 9 9\n6 -2\n",
        "```csv\nsep=,\nReport,\n,\nx,y\nmm,mm\n0,0\n4,3\n6,-2\n```\n",
        "Rechts;Hoch\n0;0\n4;3\n6;-2\n",
        "A 0 0\nB 4 3\nC 6 -2\n",
        "Origin,50,50\npin,x,y\npin #1,0,0\n# off,9,9\n\"#2\",4,3\nR 1,6,-2\n",
    ];
    assert_lengths("", &lists, "11");
}

#[test]
fn counts_that_come_out_allow_any_line_breaks_and_several_lists() {
    assert_lengths("", &["3 0 0 4 3 6 -2", "3\n0 0 4 3\n6 -2\n", "3\n0\n0\n4\n3\n6\n-2\n"], "11");
    let lists = " 3\n 0 0\n .4 .3\n .6 -.2\n 2\n 1 1\n 2 5\n";
    assert_lengths("", &[lists, &format!("2\n{lists}")], "1.1\n5");
}

#[test]
fn a_header_names_the_columns() {
    let lists = [
        "pin,Y (mm),X (mm)\nU1.3,0,0\nR2.1,3,4\nC7.2,-2,6\n",
        ",x,y\n0,0,0\n1,4,3\n2,6,-2\n",
        "#,x,y\n1,0,0\n2,4,3\n3,6,-2\n",
        "# id x y\n1,0,0\n2,4,3\n3,6,-2\n",
        "id  X [mm]  Y [mm]\n1 0 0\n2 4 3\n3 6 -2\n",
        "## Unit = mm\n# Ref Val PosX PosY Rot\nC1 10n 0 0 90\nC2 10 4 3 0\nR1 1k 6 -2 180\n",
        "Part\tMid X\tMid Y\tTurn\nC 1\t0mm\t0mm\t90\nC 2\t4 mm\t3 mm\t0\n\t6mm\t-2mm\t0\n",
        "x_coord,y_coord,z,note\n0,0,1,\"a, \"\"b\"\"\n9,9,1\"\n4,3,1.0,0.1\" pitch\n6,-2,1\n",
        "序号,X坐标,Y坐标\n1,0,0\n2,4,3\n3,6,-2\n",
        "X (mm),Y (mm)\n0 mm,0\n4 mm,3\n6 mm,-2\n",
        "lat,lon,easting,northing\n50,7,0,0\n51,8,4,3\n52,9,6,-2\n",
    ];
    assert_lengths("", &lists, "11");
    let run = steiner("--json", lists[0]);
    assert!(run.stdout.contains("[[0,0],[4,3],[6,-2],") && run.stderr.contains("not used: `pin`"));
}

#[test]
fn what_pandas_and_r_add_is_no_coordinate() {
    let lists = [
        "\"x\" \"y\"\n\"1\" 0 0\n\"2\" 4 3\n\"3\" 6 -2\n",
        "\"id\",\"x\",\"y\",\"pin\"\n\"2\",7,0,0,\"a\"\n\"5\",8,4,3,\"b\"\n\"9\",9,6,-2,\"c\"\n",
        "x\ty\tpin\n1\t0\t0\ta\n2\t4\t3\tb\n3\t6\t-2\tc\n",
        "x;y\na;0;0\nb;4;3\nc;6;-2\n",
        "  pin  x   y\n7   a  0   0\n3   b  4   3\n5   c  6  -2\n",
        ",0,1\n0,0.5,0.5\n1,4.5,3.5\n2,6.5,-1.5\n",
        "\"\",\"V1\",\"V2\"\n\"1\",0,0\n\"2\",4,3\n\"3\",6,-2\n",
        "pin x y note\nA 0 0 \"a b\"\nB 4 3 \"\"\nC 6 -2 c\n",
    ];
    assert_lengths("", &lists, "11");
    assert_lengths("--columns 2,3", &[lists[0], lists[5]], "11");
    assert_lengths("--columns u,v", &["u v\n1 0 0\n2 4 3\n3 6 -2\n"], "11");
    for (flags, text, lengths) in [("", "0,1\n4,3\n", "6\n"), ("--nets", "0,1,2,3\n", "4\n")] {
        let run = steiner(flags, text);
        assert!(run.stdout == lengths && run.stderr.contains("numbers the columns"), "{run:?}");
    }
}

#[test]
fn a_first_point_that_may_be_a_shape_gets_a_note() {
    for (text, is_noted) in [("3 2\n0 0\n4 3\n6 -2\n", true), ("3 2\n0 0\n4 3\n", false)] {
        let run = steiner("", text);
        assert_eq!(
            (run.code, run.stderr.contains("counts rows and columns")),
            (0, is_noted),
            "{run:?}"
        );
    }
}

#[test]
fn points_in_brackets_may_stand_among_words() {
    let lists = [
        "My pins\n(0, 0)\n(4, 3)\n(6, -2)\n",
        "P1 = (0, 0)\nP2 = (4, 3)\nP3 = (6, -2)\n",
        "pins = [(0, 0), (4, 3), (6, -2)]\n",
        "array([[ 0.,  0.],\n       [ 4.,  3.],\n       [ 6., -2.]], dtype=float32)\n",
        "pin,place\nA,\"(0, 0)\"\nB,\"(4, 3)\"\nC,\"(6, -2)\"\n",
        "MULTIPOINT ((0 0), (4 3), (6 -2))\n",
        r#"[["0", "0"], ["4", "3"], ["6", "-2"]]"#,
    ];
    assert_lengths("", &lists, "11");
    assert!(steiner("", lists[1]).stderr.contains("not used, such as `P1`"));
}

#[test]
fn a_pin_or_a_net_may_be_called_as_a_total_is() {
    assert_lengths("", &["pin,x,y\na,0,0\nb,4,3\nsum,6,-2\n"], "11");
    assert_lengths("--nets", &["net,x,y\nmean,0,0\nmean,4,3\nmean,6,-2\n"], "11");
}

#[test]
fn the_keys_of_json_objects_are_a_header() {
    let lists = [
        &sample("objects.json"),
        &format!("```json\n// the pins\n{}```\n", sample("objects.json")),
        r#"[{"x":0,"y":0},{"y":3,"x":4},{"x":"6","y":-2e0,"tags":["a",{"x":9}]}]"#,
        "{\"X\": 0, \"Y\": 0}\r\n{\"X\": 4, \"Y\": 3}\r\n{\"X\": 6, \"Y\": -2}\r\n",
    ];
    assert_lengths("", &lists, "11");
    assert_lengths("", &[r#"[{"x": 0, "y": 0}, {"x": 0.1, "y": 0.2}]"#], "0.3");
    assert_lengths("--columns u,v", &[r#"[{"u": 0, "v": 0}, {"u": 4, "v": 3}]"#], "7");
    let pin = |net, x| format!(r#"{{"net": "{net}", "x": {x}, "y": 0}}"#);
    let pins = [pin("a", 0), pin("b", 1), pin("a", 4), pin("b", 3)];
    assert_lengths("--nets", &[&pins.join("\n"), &format!("[{}]", pins.join(","))], "4\n2");
}

#[test]
fn a_flag_settles_what_the_file_leaves_open() {
    assert_lengths("--columns 2,3", &["4,10,20\n5,30,40\n6,50,60\n"], "80");
    assert_lengths("--columns u,v", &["V (m);w;U (m)\n0;1;0\n3;2;4\n-2;3;6\n"], "11");
    assert_lengths("--columns x,y", &["x,y,z\n0,0,1\n4,3,2\n6,-2,3\n"], "11");
    assert_lengths("--decimal comma", &["0;0\n1,500;2,250\n"], "3.75");
    assert_lengths("--decimal point", &["0;0\n1,500;2,250\n"], "3750");
}

#[test]
fn decimals_are_exact() {
    let lists = [
        "x,y\n100.125,50.5\n104.125,53.5\n106.25,48.5\n",
        "x;y\n100,125;50,5\n104,125;53,5\n106,25;48,5\n",
        "100,125 50,5\n104,125 53,5\n106,25 48,5\n",
        "x,y\n\"100,125\",\"50,5\"\n\"104,125\",\"53,5\"\n\"106,25\",\"48,5\"\n",
        "1.00125E+02 5.05D1\n104125e-3 +53.50\n106.25 48.5\n",
        "1.100,125;50,5\n1.104,125;53,5\n1.106,25;48,5\n",
        "1,100.125\t50.5\n1'104.125\t53.5\n1\u{a0}106.25\t48.5\n",
        "5432100.125 -9000000000000000000050.5\n5432104.125 -9000000000000000000053.5\n\
         5432106.25 -9000000000000000000048.5\n",
        &sample("survey.csv"),
    ];
    assert_lengths("", &lists, "11.125");
    assert_lengths("", &["0.0 0.0\n4.0 3.0\n6e0 -2.00\n"], "11");
    assert_lengths("", &["0 0\n0.1 0.2\n"], "0.3");
    assert_lengths("", &["0 0\n.00001 -2e-5\n"], "0.00003");
    assert_lengths("", &["0 0\n1e200 2e200\n"], "3e200");
    assert_lengths("", &["-2147483648 0\n2147483647 4294967295\n"], "8589934590");
    assert_lengths("", &["7 7\n", "7 7\n7 7\n"], "0");
}

#[test]
fn any_usual_encoding_will_do() {
    let text = "Größe,x,y\nµ,0,0\né,4,3\nß,6,-2\n";
    let units = |text: &str| text.encode_utf16().collect::<Vec<_>>().into_iter();
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.as_bytes().to_vec(),
        units(&marked).flat_map(u16::to_le_bytes).collect(),
        units(&marked).flat_map(u16::to_be_bytes).collect(),
        units(text).flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|character| character as u8).collect(),
    ] {
        assert_eq!(steiner("", &bytes).stdout, "11\n", "{bytes:?}");
    }
}

#[test]
fn the_libraries_formats_are_read() {
    let (tsp, stp) = (sample("three.tsp"), sample("three.stp"));
    assert_lengths("", &[&tsp, &tsp.replace("EOF\n", "").replace(" : ", ":"), &stp], "11");
    let all_nodes = stp.replace("SECTION Terminals\nTerminals 3\nT 1\nT 2\nT 4\nEND\n", "");
    let joined = format!("{}{all_nodes}", stp.trim_end());
    for flags in ["", "--nets"] {
        assert_lengths(flags, &[&joined], "11\n22");
        assert_lengths(flags, &[&tsp.repeat(2)], "11\n11");
    }
    let graph = steiner("", stp.replace("Nodes 4", "Nodes 4\nEdges 1\nE 1 2 7"));
    assert!(graph.stdout == "11\n" && graph.stderr.contains("edges are not used"), "{graph:?}");
}

#[test]
fn a_line_is_a_net() {
    let files = [
        "0 0 4 3 6 -2\n1 1 2 5\n",
        "\u{feff}Nets of block 7\r\nx1 y1 x2 y2\r\n\r\n0 0 4 3 6 -2 # first\r\n1\t1\t2\t5",
        "x1,y1,x2,y2,x3,y3\n0,0,4,3,6,-2\n1,1,2,5,,\n",
        "0,0 4,3 6,-2\n1,1 2,5\n",
        "0;0;4;3;6;-2\n1,5;1;2,5;5\n",
        "clk: 0 0 4 3 6 -2\n\"a b\" 1.0 1e0 2 5\n",
        "[[0,0],[4,3],[6,-2]]\nn2 (1, 1) (2, 5)\n",
        "\x1b[1mclk\x1b[0m 0 0 4 3 6 -2\n1 1 2 5\n",
        "_017_ 0 0 4 3 6 -2\n\\bus[3] 1 1 2 5\n",
        "\"+5V\" 0 0 4 3 6 -2\n3V3: 1 1 2 5\n",
        "[\n [[0, 0], [4, 3], [6, -2]],\n [\n  [1, 1],\n  [2, 5]\n ]\n]\n",
        "array([[[0, 0],\n [4, 3],\n [6, -2]],\n\n [[1, 1],\n [2, 5]]])\n",
        "3\n0 0\n4 3\n6 -2\n2\n1 1\n2 5\n",
        &sample("netlist.csv"),
    ];
    assert_lengths("--nets", &files, "11\n5");
    assert_lengths("", &["[[[0,0],[4,3],[6,-2]],\n[[1,1],[2,5]]]"], "11\n5");
    assert_lengths("--nets", &["# x y\n0 0 4 3\n1 1\n"], "7\n0");
    assert!(steiner("--nets", "a,0,0\na,4,3\n").stderr.contains("every net has one pin"));
    let misspelt = steiner("--nets", sample("netlist.csv").replacen("clk", "Clk", 1));
    assert!(misspelt.stderr.contains("`Clk` has only one pin"), "{misspelt:?}");
    assert!(steiner("", sample("netlist.csv")).stderr.contains("pass --nets"));
}

#[test]
fn solve_leaf_points_here() {
    let leaf =
        |input: &str| common::run(common::tenfold().args(["solve", "leaf", "--json"]), input);
    for input in [
        "0 0\n4 3\n6 -2\n",
        "x,y\n0,0\n4,3\n",
        "2\n0.5 0\n4 3\n",
        "0 0 4 3 6 -2\n1 1 2 5\n",
        "4,10,20\n5,30,40\n6,50,60\n",
        "2,5;3\n4;1\n",
        &sample("three.tsp"),
        &sample("three.stp"),
    ] {
        let run = leaf(input);
        assert!(run.code == 2 && run.stderr.contains("`tenfold steiner`"), "{input}\n{run:?}");
    }
    for input in [
        "3\n0 0\n4 3\n6 -2\n",
        "3 0 0 4 3 6 -2",
        "3 0 0\n4 3\n6 -2\n",
        "3,\n0,0\n4,3\n6,-2\n",
        "3\n0\n0\n4\n3\n6\n-2\n",
    ] {
        assert!(leaf(input).stdout.contains("\"objective\":11"), "{input}");
    }
    let short = leaf("4\n0 0\n4 3\n");
    assert!(short.code == 2 && !short.stderr.contains("steiner"), "{short:?}");
}
