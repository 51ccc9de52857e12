import { Stored } from '../data/storage.js';

/** Of middle lightness, so that they serve both themes. */
const PALETTE = [
  '#4480e6',
  '#f0913a',
  '#27ab95',
  '#e2566b',
  '#9a70e0',
  '#e6c13f',
  '#56bde8',
  '#74b84a',
  '#e887c4',
  '#a9744f',
  '#5558b8',
  '#2b7d6a',
];
/** It lets the page through, so that named services stand out. */
const OTHER_COLOUR = '#8b96a866';
const MAX_REMEMBERED = 200;

export type Colours = ReadonlyMap<string, string>;

const stored = new Stored('sessionStorage', 'flowsift-colours');
const remembered = new Map<string, string>(JSON.parse(stored.get() ?? '[]'));

/** The first colour that the chart does not have, among those that the fewest services have had. */
function spareColour(taken: string[]): string {
  const given = [...remembered.values()];
  const uses = (colour: string): number => given.filter((each) => each === colour).length;
  return PALETTE.filter((colour) => !taken.includes(colour)).sort((a, b) => uses(a) - uses(b))[0];
}

/** A service keeps its colour in every view of this tab, unless one before it in the same chart has that colour too. */
export function coloursFor(services: string[]): Colours {
  const colours = new Map<string, string>();
  for (const service of services) {
    const colour = remembered.get(service);
    if (colour !== undefined && ![...colours.values()].includes(colour)) colours.set(service, colour);
  }
  for (const service of services) {
    const colour = colours.get(service) ?? spareColour([...colours.values()]);
    colours.set(service, colour);
    remembered.delete(service);
    remembered.set(service, colour);
  }
  for (const service of [...remembered.keys()].slice(0, -MAX_REMEMBERED)) remembered.delete(service);
  stored.set(JSON.stringify([...remembered]));
  return colours;
}

export function colourOf(colours: Colours, service: string | null): string {
  return (service !== null && colours.get(service)) || OTHER_COLOUR;
}
