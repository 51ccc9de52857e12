// The k-median of a tree by dynamic programming, in time points × sites × k.
//
// The nodes that one cache serves are connected. So a child is served by its parent's cache, or else its subtree
// looks after itself. A point's table has a row for each number of caches j, and a column for each site s:
//
//   cells[j * sites + s] = the least cost of its subtree with at most j caches in it, when s serves the point
import { UsageError } from '../../base/errors.js';
import type { Node } from '../topology.js';
import type { Workload } from '../workload.js';

/** Points × sites × k for one user: a few seconds. */
export const MAX_EXACT_CELLS = 1e9;

/** A node on the way from a used access point to the root. Points are kept in walk order. */
interface Point {
  readonly node: Node;
  readonly weight: number;
  readonly ceiling: number;
  /** Indexes of points: the one above it or -1, and the first past its subtree. */
  readonly parent: number;
  end: number;
  /** Its subtree's sites are `firstSite` up to `endSite`, and its own, if any, is the first. */
  readonly firstSite: number;
  endSite: number;
  readonly hasSite: boolean;
  /** For each j, the least cost of its subtree with no help from outside, and the site that then serves it. */
  readonly alone: number[];
  readonly server: number[];
}

/** A candidate at `anchor`, or below it in a branch without requests. From `anchor` on, a request costs `offset`. */
export interface Site {
  readonly cache: Node;
  readonly anchor: Node;
  readonly offset: number;
}

export interface Pricing {
  /** Of the candidates that are reached through `anchor` and no other used node, only the cheapest can matter. */
  siteAt(anchor: Node, used: ReadonlyMap<Node, number>): Site | null;
  /** Whether every node is a site, and cost is linear along a path without forks or requests. */
  readonly isLinear: boolean;
  /** What a request at `node` costs without any of the k caches, and so at most. */
  ceiling(node: Node): number;
}

interface Table {
  readonly cells: Float64Array;
  /** Those in use: no more than k + 1, or than the subtree's sites + 1. */
  rows: number;
}

/** A cost, and the subtrees that look after themselves to reach it. */
interface Choice {
  readonly cost: number;
  readonly parts: readonly { point: number; k: number }[];
}

/** The nodes on the used paths, and how many of each one's children are too. */
function usedBranches(load: Workload): Map<Node, number> {
  const branches = new Map<Node, number>(load.used.map((node) => [node, 0]));
  for (const [{ parent }] of branches) if (parent) branches.set(parent, (branches.get(parent) ?? 0) + 1);
  return branches;
}

function nearestCache({ tree }: Workload, node: Node, branches: ReadonlyMap<Node, number>): Node | null {
  if (tree.isCandidate[node.id]) return node;
  let best: Node | null = null;
  for (const child of node.children) {
    const found = tree.nearestBelow[child.id];
    if (found && found.depth < (best?.depth ?? Infinity) && !branches.has(child)) best = found;
  }
  return best;
}

/** The thesis's cost: the path to the cache, and no more. */
function byDistance(load: Workload): Pricing {
  const { height, topology } = load.tree;
  return {
    siteAt(anchor, used) {
      const cache = nearestCache(load, anchor, used);
      return cache && { cache, anchor, offset: height[cache.id] - height[anchor.id] };
    },
    isLinear: topology.candidates.length === topology.nodes.length,
    ceiling: () => Infinity,
  };
}

function reduceTree(load: Workload, { siteAt, isLinear, ceiling }: Pricing): { points: Point[]; sites: Site[] } {
  const { tree } = load;
  const branches = usedBranches(load);
  const points: Point[] = [];
  const sites: Site[] = [];
  for (const node of tree.inWalkOrder(branches.keys())) {
    const weight = load.demand.requests.get(node) ?? 0;
    const site = siteAt(node, branches);
    // Where cost is linear along a path, one of its ends is as good as its middle.
    if (weight === 0 && branches.get(node) === 1 && (isLinear || !site)) continue;
    let parent = points.length - 1;
    while (parent >= 0 && !tree.contains(points[parent].node, node)) parent = points[parent].parent;
    const firstSite = sites.length;
    if (site) sites.push(site);
    const [end, endSite] = [points.length + 1, sites.length];
    points.push({
      node,
      weight,
      ceiling: ceiling(node),
      parent,
      end,
      firstSite,
      endSite,
      hasSite: site !== null,
      alone: [],
      server: [],
    });
  }
  for (const { parent, end, endSite } of points.slice(1).reverse()) {
    points[parent].end = Math.max(points[parent].end, end);
    points[parent].endSite = Math.max(points[parent].endSite, endSite);
  }
  return { points, sites };
}

/** Adds `b` to `a`, sharing at most `k` caches in the cheapest way. From the last row up, it can be done in place. */
function combine(a: Table, b: Table, width: number, k: number): void {
  const [into, from] = [a.cells, b.cells];
  const rows = Math.min(a.rows + b.rows - 1, k + 1);
  for (let total = rows - 1; total >= 0; total--) {
    const fewest = Math.max(0, total - a.rows + 1);
    for (let j = fewest; j <= total && j < b.rows; j++) {
      const row = total * width;
      const rowOfA = (total - j) * width;
      const rowOfB = j * width;
      for (let s = 0; s < width; s++) {
        const cost = into[rowOfA + s] + from[rowOfB + s];
        if (j === fewest || cost < into[row + s]) into[row + s] = cost;
      }
    }
  }
  a.rows = rows;
}

function combineChoices(a: Choice[], b: Choice[], k: number): Choice[] {
  const sum: Choice[] = [];
  for (let total = 0; total <= Math.min(k, a.length + b.length - 2); total++) {
    let best = Math.max(0, total - b.length + 1);
    for (let i = best + 1; i <= total && i < a.length; i++) {
      if (a[i].cost + b[total - i].cost < a[best].cost + b[total - best].cost) best = i;
    }
    const { cost, parts } = b[total - best];
    sum.push({ cost: a[best].cost + cost, parts: parts.length > 0 ? [...a[best].parts, ...parts] : a[best].parts });
  }
  return sum;
}

class Medians {
  private readonly points: Point[];
  private readonly sites: Site[];
  private readonly anchors: Node[];
  private readonly spare: Table[] = [];

  constructor(
    private readonly load: Workload,
    private readonly most: number,
    pricing: Pricing,
  ) {
    ({ points: this.points, sites: this.sites } = reduceTree(load, pricing));
    this.anchors = this.sites.map(({ anchor }) => anchor);
    if (this.points.length * this.sites.length * most > MAX_EXACT_CELLS) {
      const size = `${load.used.length} access points and k = ${most}`;
      throw new UsageError(`user "${load.demand.user}" is too large for an exact plan, with ${size}; lower -k`);
    }
    // The largest child is finished first, so only a logarithmic number of tables wait at a time.
    const waiting: (Table | undefined)[] = this.points.map(() => undefined);
    for (let index = this.points.length - 1; index >= 0; index--) {
      const point = this.points[index];
      const table = waiting[index] ?? this.emptyTable();
      this.addRequests(point, table);
      if (point.hasSite) this.addSite(point.firstSite, table);
      this.allowAlone(point, table);
      if (index === 0) break;
      const siblings = waiting[point.parent];
      if (siblings) {
        combine(siblings, table, this.sites.length, most);
        this.spare.push(table);
      } else waiting[point.parent] = table;
    }
  }

  plan(k: number): Node[] {
    if (this.sites.length === 0) return [];
    const parts = [{ point: 0, k: Math.min(k, this.points[0].alone.length - 1) }];
    const caches: Node[] = [];
    for (const part of parts) {
      const site = this.points[part.point].server[part.k];
      caches.push(this.sites[site].cache);
      if (part.k > 1) parts.push(...this.retrace(part.point, site, part.k).parts);
    }
    return caches;
  }

  private emptyTable(): Table {
    const width = this.sites.length;
    const table = this.spare.pop() ?? { cells: new Float64Array((this.most + 1) * width), rows: 1 };
    table.cells.fill(0, 0, width);
    table.rows = 1;
    return table;
  }

  private addRequests({ node, weight, ceiling }: Point, { cells, rows }: Table): void {
    if (weight === 0) return;
    const { sites } = this;
    const distances = this.load.tree.distances(node, this.anchors);
    for (let row = 0; row < rows * sites.length; row += sites.length) {
      for (let s = 0; s < sites.length; s++)
        cells[row + s] += weight * Math.min(distances[s] + sites[s].offset, ceiling);
    }
  }

  /** Being served by its own site takes one of the point's caches, which moves that column down a row. */
  private addSite(site: number, table: Table): void {
    const { cells, rows } = table;
    const width = this.sites.length;
    if (rows <= this.most) {
      cells.copyWithin(rows * width, (rows - 1) * width, rows * width);
      table.rows++;
    }
    for (let j = table.rows - 1; j > 0; j--) cells[j * width + site] = cells[(j - 1) * width + site];
    cells[site] = Infinity;
  }

  /** Lets the subtree decline every site outside it. */
  private allowAlone({ firstSite, endSite, alone, server }: Point, { cells, rows }: Table): void {
    const width = this.sites.length;
    for (let row = 0; row < rows * width; row += width) {
      let least = Infinity;
      let best = -1;
      for (let s = firstSite; s < endSite; s++) {
        if (cells[row + s] >= least) continue;
        least = cells[row + s];
        best = s;
      }
      alone.push(least);
      server.push(best);
      if (best < 0) continue;
      for (let s = 0; s < firstSite; s++) if (least < cells[row + s]) cells[row + s] = least;
      for (let s = endSite; s < width; s++) if (least < cells[row + s]) cells[row + s] = least;
    }
  }

  /** Works one column out again, this time with its choices: cheaper than keeping every table. */
  private retrace(top: number, site: number, k: number): Choice {
    const points = this.points.slice(top, this.points[top].end);
    const nodes = points.map(({ node }) => node);
    const { anchor, offset } = this.sites[site];
    const row = this.load.tree.distances(anchor, nodes);
    const columns = points.map(({ weight, ceiling, hasSite, firstSite }, index): Choice[] => {
      const served = { cost: weight * Math.min(row[index] + offset, ceiling), parts: [] };
      if (!hasSite) return [served];
      return [firstSite === site ? { cost: Infinity, parts: [] } : served, served];
    });
    for (let index = points.length - 1; index > 0; index--) {
      const { firstSite, endSite, alone, parent } = points[index];
      const column = columns[index];
      for (let j = 1; j < column.length && (site < firstSite || site >= endSite); j++) {
        if (alone[j] < column[j].cost) column[j] = { cost: alone[j], parts: [{ point: top + index, k: j }] };
      }
      columns[parent - top] = combineChoices(columns[parent - top], column, k);
    }
    return columns[0][k];
  }
}

/** Answers an optimal plan for each k, which must be asked for from the largest down. */
export function exactPlanner(load: Workload): (k: number) => Node[] {
  let medians: Medians | undefined;
  return (k) => {
    medians ??= new Medians(load, k, byDistance(load));
    return medians.plan(k);
  };
}

/** An optimal plan of at most `k` caches under another cost. */
export function planPriced(load: Workload, k: number, pricing: Pricing): Node[] {
  return new Medians(load, k, pricing).plan(k);
}
