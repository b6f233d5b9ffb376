//! What is ambiguous, unsupported or damaged is refused with its place and cause.

use super::{assert_refused, sample, steiner};

#[test]
fn what_is_ambiguous_names_its_remedy() {
    assert_refused(
        "",
        &[
            ("4,10,20\n5,30,40\n6,50,60\n", "--columns 2,3"),
            ("4 10 20\n5 30 40\n6 50 60\n", "--columns 2,3"),
            ("1,n/a,3\n2,4,5\n", "3 columns of numbers"),
            ("0 0 4 3\n1 1 2 5\n", "--nets"),
            ("0 0\n1 1 2 5\n3 3\n", "--nets"),
            ("Mid X,Mid Y,Pad X,Pad Y\n1,2,3,4\n", "both `Mid X` and `Pad X`"),
            ("id,x\n1,5\n2,7\n", "does not name both"),
            ("x;y\n1,500;2,250\n", "--decimal comma"),
            ("1,5;2\n2.5;3\n", "decimal mark is the comma"),
            ("x,y\n1,5,2,5\n", "needs double quotes"),
            ("name x y\nA 1 2\npin 1 3 4\n", "line 3"),
            ("pin,x,y\n#1,0,0\nB,4,3\n", "may be a comment"),
            ("X (mm),Y (mil)\n0,0\n", "`mil`"),
            ("x,y\n1mm,2mm\n3in,4in\n", "one unit"),
            ("0,0\nx,y\n4,3\n", "above the header"),
            ("x (inch),y (mm)\n0,0\n", "`inch`"),
            ("0,1\n0.5,0.5\n4.5,3.0\n", "may number the columns"),
            ("id,x,y\n1,0,0,90\n2,4,3,0\n", "name every column"),
            ("x\ty\tpin\n2\t0\t0\ta\n5\t4\t3\tb\n", "name every column"),
        ],
    );
    assert_refused(
        "--nets",
        &[
            ("1,5 2,5\n", "--decimal point"),
            ("wire,x,y\na,0,0\nb,4,3\n", "no column is called `net`"),
            ("3V3 0 0 4 3\n", "needs double quotes"),
        ],
    );
    assert_refused("--columns a,b", &[("x,y\n1,2\n", "--columns")]);
}

#[test]
fn a_json_object_that_is_no_point_is_refused() {
    assert_refused(
        "",
        &[
            (r#"{"points": [[0, 0], [4, 3]]}"#, "no keys x and y"),
            (r#"[{"x": 0, "y": 0, "x": 1}]"#, "`x` twice"),
            (r#"{"x": [0, 4], "y": [0, 3]}"#, "each point by itself"),
            (r#"[{"x": 0, "y": 0}, {"x": 4, "y": 3}"#, "expected `]`"),
            (r#"[{"x": 0, "y": 0},"#, "expected `{`"),
            (r#"[{"x": 0, "y": 0, "z": 0}, {"x": 4, "y": 3, "z": 1}]"#, "3D"),
            (r#"[{"lat": 50.1, "lon": 8.7}]"#, "geographic"),
            ("[{\"x\": 0, \"y\": 0},\n{\"x\": 4,\n\"y\": null}]", "line 3"),
            ("[{\"x\": 0, \"y\": 0},\n{\"x\": 4}]", "line 2"),
            ("[{\"x\": 0, \"y\": 0},\n{\"name\": \"b\"}]", "line 2"),
            (r#"[{"x": "", "y": ""}, {"x": 0, "y": 0}]"#, "line 1"),
        ],
    );
}

#[test]
fn what_cannot_be_honoured_is_not_dropped() {
    let (tsp, stp) = (sample("three.tsp"), sample("three.stp"));
    assert_refused(
        "",
        &[
            ("x,y,z\n0,0,0\n4,3,1\n", "3D"),
            ("# x y z\n0 0 0\n4 3 1\n", "3D"),
            ("(0, 0, 0), (4, 3, 1)\n", "3D"),
            ("city,Latitude,Longitude\nA,50.1,8.7\nB,52.5,13.4\n", "geographic"),
            ("city name lat lon\nA 50.1 8.7\n", "geographic"),
            ("50°6' 8°41'\n", "geographic"),
            ("0 0\n4 3\n# Obstacles:\n1 1\n2 2\n", "obstacles"),
            ("pins = [(0, 0), (4, 3)]\nobstacles = [(1, 1), (2, 2)]\n", "error"),
            ("lat_lon = [(50.1, 8.7), (52.5, 13.4)]\n", "error"),
            ("# lon lat\n8.7 50.1\n", "geographic"),
            ("x (deg),y (deg)\n8.7,50.1\n", "geographic"),
            ("kind,x,y\npin,0,0\nobstacle,4,3\n", "obstacles"),
            (&tsp.replace("EUC_2D", "GEO"), "geographic"),
            (&tsp.replace("EUC_2D", "EUC_3D"), "3D"),
            (&tsp.replace("NODE_COORD", "DISPLAY_DATA"), "no points"),
            (&stp.replace("DD 1 0 0", "DDD 1 0 0 0"), "3D"),
            (&stp.replace("EOF", "SECTION Obstacles\nRR 1 1 2 2\nEND\nEOF"), "obstacles"),
            (&stp.replace("T 4", "TP 4 10"), "not supported"),
            (stp.split("SECTION Coordinates").next().unwrap(), "no coordinates"),
        ],
    );
    assert_refused("--nets", &[("x1 y1 z1 x2 y2 z2\n0 0 0 4 3 1\n", "3D")]);
}

#[test]
fn a_damaged_row_is_never_passed_over() {
    for cell in ["NaN", "-inf", "n/a", "", "#DIV/0!", "about 5", "(5)", "5-", "1O", "1e999"] {
        for (text, line) in [
            (format!("{cell},0\n4,3\n6,2\n"), 1),
            (format!("x,y\n{cell},0\n4,3\n"), 2),
            (format!("0;0\n4;{cell}\n6;2\n"), 2),
        ] {
            assert_refused("", &[(&text, &format!("line {line},"))]);
        }
    }
    let (tsp, stp) = (sample("three.tsp"), sample("three.stp"));
    assert_refused(
        "",
        &[
            ("", "no points"),
            ("x,y\n", "no points"),
            ("NaN 0\n4 3\n", "line 1, column 1"),
            ("0,0\n4 3\n6 2\n", "line 1"),
            ("4\n0 0\n4 3\n6 -2\n", "the count is 4, but 3"),
            ("pin,x,y\nA,1,1\nB,4,3\nTotal,5,4\n", "total"),
            ("net,x,y\nA,1,1\nA,4,3\nTotal,5,4\n", "total"),
            ("pin;x;y\nA;1;1\nB;4;3\nSumme;5;4\n", "total"),
            ("A (0, 0)\nB (four, 3)\n", "error"),
            ("A (0, 0)\nB (x, y)\n", "error"),
            ("2\n0 0\n4 3\n2\n1 1\n", "line 4"),
            ("[[NaN, 0], [4, 3]]", "column 3"),
            ("[[0, 0], [4, 3]", "never closed"),
            ("PK\x03\x04", "workbook"),
            ("1 2\n3\0", "not text"),
            (&tsp.replace("3 6 -2\n", ""), "3 are announced"),
            (stp.split("DD 4").next().unwrap(), "no END"),
        ],
    );
    assert_refused(
        "--nets",
        &[
            ("my net 0 0 4 3\n", "`net`"),
            ("clk (0, 0) (4, ?)\n", "column 16"),
            ("# none\n", "no nets"),
            ("0 0 4\n", "count of numbers is 3"),
            ("0,0,,4,,3\n", "missing"),
            ("0 0 nan 1\n", "`nan`"),
        ],
    );
    assert!(steiner("", "0;0\n1.500;2.250\n").stderr.contains("--decimal comma"));
    let titled = steiner("", "Board 7\n0 0\n4 3\n");
    assert!(titled.stderr.contains("line 1 is taken as a title"), "{titled:?}");
}
