// The best value and the bound of a search, as they close in on each other.

import { duration, number } from "./parts.tsx";

export interface Reading {
  objective: number;
  bound: number;
  seconds: number;
}

export function StandingView({ objective, bound, seconds, measure = "Best found" }: Reading & { measure?: string }) {
  const gap = Math.max((100 * (objective - bound)) / objective, 0.001);
  const figures = [
    [measure, number(objective)],
    ["Proven bound", number(bound)],
    ["Gap", objective === bound ? "none" : `${gap.toFixed(3)}%`],
    ["Time", duration(seconds)],
  ];
  return (
    <dl class="standing">
      {figures.map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
