export interface Series {
  name: string;
  points: readonly (readonly [x: number, y: number])[];
}

export interface Chart {
  title: string;
  xLabel: string;
  yLabel: string;
  logX?: boolean;
  series: readonly Series[];
}

const WIDTH = 760;
const HEIGHT = 380;
const PLOT = { left: 64, right: 540, top: 44, bottom: 324 };
const LEGEND_LINE = 20;
const MOST_TICKS = 8;
/** The Okabe-Ito palette, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999', '#882255'];

function label(x: number, y: number, text: string, attributes: string): string {
  const escaped = text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`).replace(/\p{Cc}/gu, ' ');
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escaped}</text>`;
}

/** Round values, 1, 2 or 5 times a power of ten apart, that span `least` to `most`. */
function roundTicks(least: number, most: number): number[] {
  const span = most - least || 1;
  const power = 10 ** Math.floor(Math.log10(span / MOST_TICKS));
  const step = power * ([1, 2, 5].find((factor) => span / (factor * power) <= MOST_TICKS) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.max(2, Math.ceil(most / step) - first + 1) }, (_, i) => (first + i) * step);
}

function scale(ticks: number[], from: number, to: number, warp: (value: number) => number): (value: number) => number {
  const [least, most] = [warp(ticks[0]), warp(ticks[ticks.length - 1])];
  return (value) => from + ((to - from) * (warp(value) - least)) / (most - least || 1);
}

function tickText(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** An SVG image with a line for each series. The vertical axis includes zero. */
export function lineChart({ title, xLabel, yLabel, logX = false, series }: Chart): string {
  const points = series.flatMap((one) => one.points);
  const xs = [...new Set(points.map(([x]) => x))].sort((a, b) => a - b);
  const ys = points.map(([, y]) => y);
  const xTicks = logX || xs.length <= MOST_TICKS ? xs : roundTicks(xs[0], xs[xs.length - 1]);
  const yTicks = roundTicks(Math.min(0, ...ys), Math.max(0, ...ys));
  const xOf = scale(xTicks, PLOT.left, PLOT.right, logX ? Math.log : Number);
  const yOf = scale(yTicks, PLOT.bottom, PLOT.top, Number);
  const middle = 'text-anchor="middle"';
  const lines = series.flatMap(({ name, points: own }, i) => {
    const colour = COLOURS[i % COLOURS.length];
    const corners = own.map(([x, y]) => [xOf(x).toFixed(1), yOf(y).toFixed(1)]);
    const legendY = PLOT.top + 8 + i * LEGEND_LINE;
    return [
      `<polyline points="${corners.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...corners.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="3" fill="${colour}"/>`),
      `<path d="M${PLOT.right + 20} ${legendY}h18" stroke="${colour}" stroke-width="3"/>`,
      label(PLOT.right + 44, legendY + 4, name, 'text-anchor="start"'),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    label(PLOT.left, 24, title, 'font-size="15" font-weight="bold"'),
    ...yTicks.map((y) => `<path d="M${PLOT.left} ${yOf(y).toFixed(1)}H${PLOT.right}" stroke="#ddd"/>`),
    ...yTicks.map((y) => label(PLOT.left - 8, yOf(y) + 4, tickText(y), 'text-anchor="end"')),
    ...xTicks.map((x) => label(xOf(x), PLOT.bottom + 18, tickText(x), middle)),
    label((PLOT.left + PLOT.right) / 2, HEIGHT - 14, xLabel, middle),
    label(-(PLOT.top + PLOT.bottom) / 2, 18, yLabel, `${middle} transform="rotate(-90)"`),
    ...lines,
    '</svg>\n',
  ].join('\n');
}
