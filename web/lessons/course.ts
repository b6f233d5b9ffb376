// The tasks in the order in which a student should meet them. No summary may give a method away.

export interface Entry {
  name: string;
  summary: string;
  /** The generated input whose answer is the task's picture on the front page. */
  cover: { family: string; size: number; seed: number };
}

const random = (size: number, seed: number) => ({ family: "random", size, seed });

export const COURSE: { title: string; introduction: string; tasks: Entry[] }[] = [
  {
    title: "Start here",
    introduction: "Each needs one good idea and about twenty lines.",
    tasks: [
      { name: "soldiers", summary: "March a scattered troop into one line.", cover: random(7, 1) },
      { name: "electric", summary: "Tell where tangled wires come out.", cover: random(7, 2) },
      { name: "cuts", summary: "Cut a rectangle into the fewest squares.", cover: random(29, 3) },
      { name: "binpack", summary: "Pack a stream of items, two bins at a time.", cover: random(18, 1) },
    ],
  },
  {
    title: "Go further",
    introduction: "The first idea earns some points, and the last tests ask for a better one.",
    tasks: [
      { name: "roads", summary: "Find the shortest way that you can afford.", cover: random(40, 2) },
      { name: "ball", summary: "Cover a dodecahedron with matching tiles.", cover: random(30, 1) },
      { name: "snake", summary: "Eat all the food without biting yourself.", cover: random(8, 1) },
      { name: "robots", summary: "Clear up a million toys in the least time.", cover: random(40, 1) },
    ],
  },
  {
    title: "Get as close as you can",
    introduction: "Nobody knows a method that is always fast and exact, so every improvement earns points.",
    tasks: [
      { name: "leaf", summary: "Blow all the leaves into a single pile.", cover: random(40, 1) },
      { name: "blue", summary: "Copy a picture with square tiles.", cover: { family: "greedy", size: 12, seed: 1 } },
    ],
  },
];
