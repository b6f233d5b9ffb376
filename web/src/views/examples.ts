// The examples of the engineers' page.

import def from "../../../samples/points/tiny.def?raw";
import lef from "../../../samples/points/tiny.lef?raw";
import netlist from "../../../samples/points/netlist.csv?raw";
import pins from "../../../samples/points/pins.csv?raw";
import type { KeptFile } from "../files.ts";
import type { Sample } from "../input.ts";

const FEW = "x,y\n50,2\n4,12\n96,18\n8,44\n46,36\n92,50\n14,80\n70,96\n";
const SCATTERED =
  "x,y\n50,2\n4,12\n22,8\n78,10\n96,18\n8,44\n46,36\n60,30\n92,50\n14,70\n40,62\n56,74\n88,82\n6,94\n32,90\n70,96\n";

export const EXAMPLES: (Sample & { obstacles?: KeptFile; libraries?: KeptFile[] })[] = [
  { name: "A table", input: pins },
  { name: "Many nets", input: netlist, options: "nets=on" },
  { name: "Short paths", input: FEW, options: "path-weight=0.1" },
  {
    name: "Obstacles",
    input: SCATTERED,
    obstacles: { name: "macros", text: "12 16 42 58\n62 36 86 76\n20 72 52 84\n" },
  },
  { name: "DEF and LEF", input: def, options: "nets=on", libraries: [{ name: "tiny.lef", text: lef }] },
];
