import { mix } from '../../base/memory/hash.js';
import { Random } from '../../generator/random.js';
import { SESSIONS, type Session } from '../../generator/sessions.js';
import { ACTIVITIES, type Activity, HOUR } from './activities.js';
import { type Host, hostsOf, REMOTES, remoteHost } from './networks.js';

// A lane carries a fixed share of an activity, in one flow after another. So each service's rate is smooth while its
// hosts and flows come and go. All is a function of Unix time in seconds, which lets the past join the present.

export interface Flow {
  lane: Lane;
  seed: number;
  client: Host;
  clientPort: number;
  server: Host;
  serverPort: number;
  start: number;
  end: number;
}

const BYTES_PER_MBIT = 125_000;
const HIGH_PORTS = { first: 32768, last: 60999 };
const SERVERS_EACH = 3;
/** So many hosts take turns in a lane. */
const USERS_PER_LANE = 8;
/** What is left of an activity twelve hours from its peak. */
const QUIET_LEVEL = 0.3;
/** The waves that a rate drifts by. Each activity stretches their periods in its own way. */
const DRIFT = [
  { seconds: 37, depth: 0.07 },
  { seconds: 140, depth: 0.16 },
  { seconds: 5200, depth: 0.1 },
];
/** An episode takes this long to reach its rate, and to die away. */
const RAMP_SECONDS = 40;

function wave(turns: number): number {
  return Math.cos(2 * Math.PI * turns);
}

/** Those with a habit of this activity, the keenest first. Short flows come from anyone. */
function usersOf({ by, flows, seconds }: Activity, random: Random): Host[] {
  if ('address' in by) return [by];
  const ranked = by.flatMap(hostsOf).map((host) => ({ host, rank: random.next() }));
  const hosts = ranked.sort((a, b) => a.rank - b.rank).map(({ host }) => host);
  return seconds < 1 ? hosts : hosts.slice(0, USERS_PER_LANE * flows);
}

export class Lane {
  readonly session: Session;
  /** From 0 to 1. It keeps the lanes from changing flows all at once. */
  readonly phase: number;
  private readonly seed: number;
  private readonly firstEpisode: number | undefined;
  private readonly zoneSeconds: number;

  constructor(
    readonly activity: Activity,
    private readonly place: { activity: number; lane: number; share: number },
    private readonly users: readonly Host[],
    private readonly origin: number,
  ) {
    const session = SESSIONS.find(({ protocol }) => protocol === activity.protocol);
    if (session === undefined) throw new RangeError(`the generator has no session for ${activity.protocol}`);
    this.session = session;
    this.seed = mix(1000 * place.activity + place.lane + 1);
    this.phase = new Random(this.seed).next();
    this.firstEpisode = activity.episode?.first(origin);
    this.zoneSeconds = -60 * new Date(1000 * origin).getTimezoneOffset();
  }

  /** The bytes that the client and the server send from one time to another, a few seconds later. */
  bytes(from: number, to: number): [number, number] {
    const { activity } = this;
    const scale = BYTES_PER_MBIT * this.place.share * this.level((from + to) / 2) * (to - from);
    const [received, sent] = [Math.round(scale * activity.in), Math.round(scale * activity.out)];
    return activity.isInbound ? [received, sent] : [sent, received];
  }

  /** The flows that are open at some time in a span, whole. Outside episodes, they last `leastSeconds` or more. */
  *flows(from: number, to: number, leastSeconds = 0): Generator<Flow> {
    const { activity, firstEpisode, phase } = this;
    const seconds = activity.episode
      ? activity.seconds
      : Math.max(activity.seconds, leastSeconds) * (0.7 + 0.6 * phase);
    const period = activity.episode ? (activity.episode.every ?? Number.MAX_SAFE_INTEGER) : seconds;
    const base = firstEpisode ?? this.origin - phase * seconds;
    for (let index = Math.floor((from - base) / period); base + index * period < to; index++) {
      const start = base + index * period;
      if (start + seconds > from && (index >= 0 || !activity.episode)) yield this.flow(index, start, start + seconds);
      if (activity.episode && !activity.episode.every && index >= 0) return;
    }
  }

  private flow(index: number, start: number, end: number): Flow {
    const { activity, users, session } = this;
    const seed = mix(this.seed + index);
    const random = new Random(seed);
    // Squaring makes the first users the heavy ones.
    const user = Math.floor(users.length * random.next() ** 2);
    const remote = REMOTES[activity.remote];
    const isAnyone = activity.isInbound || activity.remote === 'peers';
    const number = isAnyone
      ? random.between(0, remote.size)
      : SERVERS_EACH * this.place.activity + (user % SERVERS_EACH);
    const ends = [users[user], remoteHost(remote, number, users[user])];
    const [client, server] = activity.isInbound ? ends.reverse() : ends;
    const highPort = (): number => random.between(HIGH_PORTS.first, HIGH_PORTS.last);
    return {
      lane: this,
      seed,
      client,
      server,
      clientPort: highPort(),
      serverPort: session.port || highPort(),
      start,
      end,
    };
  }

  /** About 1 at the busiest hour. */
  private level(time: number): number {
    const { peak } = this.activity;
    const hour = (time + this.zoneSeconds) / HOUR;
    const daily = peak === undefined ? 1 : QUIET_LEVEL + ((1 - QUIET_LEVEL) * (1 + wave((hour - peak) / 24))) / 2;
    const stretch = 1 + ((0.618 * this.place.activity) % 1);
    const drift = DRIFT.reduce((sum, { seconds, depth }) => sum + depth * wave(time / (seconds * stretch)), 1);
    return daily * drift * this.ramp(time);
  }

  private ramp(time: number): number {
    if (this.firstEpisode === undefined) return 1;
    const { episode, seconds } = this.activity;
    const elapsed = (time - this.firstEpisode) % (episode?.every ?? Number.POSITIVE_INFINITY);
    return Math.max(0, Math.min(1, elapsed / RAMP_SECONDS, (seconds - elapsed) / RAMP_SECONDS));
  }
}

/** The campus of a demo that starts at `origin`. */
export function campusLanes(origin: number): Lane[] {
  return ACTIVITIES.flatMap((activity, number) => {
    const users = usersOf(activity, new Random(number));
    const weights = Array.from({ length: activity.flows }, (_, lane) => 1 / (lane + 2));
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map(
      (weight, lane) => new Lane(activity, { activity: number, lane, share: weight / total }, users, origin),
    );
  });
}
