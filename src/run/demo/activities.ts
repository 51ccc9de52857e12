import type { Host, NetworkName, REMOTES } from './networks.js';

// What the demo's campus does. Rates are Mbit/s at the busiest hour, as the campus sees them, and times are seconds.

export interface Activity {
  /** One of the generator's sessions. */
  protocol: string;
  hostname?: string;
  remote: keyof typeof REMOTES;
  /** Who does it: some hosts of these networks, or this one. */
  by: readonly NetworkName[] | Host;
  /** The campus host is the server. */
  isInbound?: boolean;
  in: number;
  out: number;
  /** How many flows run at once, and about how long each lasts. */
  flows: number;
  seconds: number;
  /** The local hour at which it is busiest. Without one it keeps its level. */
  peak?: number;
  /** For what does not go on all the time: when it first happens, given the demo's start, and how often. */
  episode?: { first(origin: number): number; every?: number };
}

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86400;

const STUDENTS = ['residence-halls', 'wi-fi'] as const;
const STAFF = ['labs', 'library', 'wi-fi'] as const;
const EVERYONE = ['residence-halls', 'wi-fi', 'labs', 'library'] as const;

/** What the activities of a kind have in common. */
const VIDEO = { protocol: 'tls', remote: 'cdn', by: STUDENTS, seconds: 420, peak: 21 } as const;
const FEED = { protocol: 'quic', remote: 'cdn', by: STUDENTS, seconds: 50, peak: 19 } as const;
const UPDATE = { protocol: 'http', remote: 'cdn', by: EVERYONE, flows: 3, seconds: 150, peak: 12 } as const;
const CALL = { protocol: 'tls', remote: 'cloud', by: STAFF, seconds: 1500, peak: 13 } as const;
const SYNC = { protocol: 'tls', remote: 'cloud', by: EVERYONE, flows: 3, seconds: 200, peak: 16 } as const;
const WEB = { protocol: 'tls', remote: 'cloud', by: EVERYONE, flows: 3, seconds: 2, peak: 14 } as const;
const SITE = { protocol: 'tls', remote: 'hosting', by: STAFF, flows: 2, seconds: 8, peak: 14 } as const;
const EXCHANGE = { remote: 'provider', by: EVERYONE, in: 0, out: 0, flows: 1, seconds: 0.5 } as const;
const TORRENT = { protocol: 'bittorrent', remote: 'peers' } as const;

function wired(address: string): Host {
  return { address, roundTrip: 0.4 };
}

/** Ten past two in the night before last, so that the last 24 hours hold all of an episode. */
function nightBeforeLast(origin: number): number {
  const today = new Date(1000 * origin).setHours(2, 10, 0, 0) / 1000;
  return today - (today > origin ? 2 : 1) * DAY;
}

/** One host fills the link with a game. It is under way when the demo starts, and comes back. */
export const GAME_DOWNLOAD: Activity = {
  protocol: 'tls',
  hostname: 'cache4.steamcontent.com',
  remote: 'cdn',
  by: wired('10.8.3.27'),
  in: 130,
  out: 1.6,
  flows: 1,
  seconds: 16 * MINUTE,
  episode: { first: (origin) => origin - 6 * MINUTE, every: 25 * MINUTE },
};

const NIGHT_UPLOAD: Activity = {
  protocol: 'tls',
  hostname: 'upload.file-locker.example',
  remote: 'hosting',
  by: wired('10.32.2.19'),
  in: 2,
  out: 190,
  flows: 1,
  seconds: 80 * MINUTE,
  episode: { first: nightBeforeLast, every: DAY },
};

const SEEDING: Activity = {
  ...TORRENT,
  by: wired('10.8.5.44'),
  in: 25,
  out: 70,
  flows: 8,
  seconds: 35 * MINUTE,
  episode: { first: (origin) => origin - 80 * MINUTE },
};

// biome-ignore format: a table reads best with a row to a line
export const ACTIVITIES: readonly Activity[] = [
  GAME_DOWNLOAD,
  NIGHT_UPLOAD,
  SEEDING,
  { ...VIDEO, protocol: 'quic', hostname: 'rr3.googlevideo.com', by: EVERYONE, in: 105, out: 1.8, flows: 18, peak: 19 },
  { ...VIDEO, hostname: 'c012.oca.nflxvideo.net', in: 72, out: 1, flows: 11, seconds: 1300 },
  { ...VIDEO, hostname: 'video-edge.ttvnw.net', in: 22, out: 0.4, flows: 4 },
  { ...VIDEO, hostname: 'audio.scdn.co', by: EVERYONE, in: 5, out: 0.1, flows: 6, seconds: 200, peak: 16 },
  { ...FEED, hostname: 'v16.tiktokcdn.com', protocol: 'tls', in: 38, out: 1.2, flows: 8 },
  { ...FEED, hostname: 'scontent.cdninstagram.com', in: 27, out: 2, flows: 7 },
  { ...FEED, hostname: 'media.whatsapp.net', in: 2.5, out: 1.5, flows: 3, seconds: 4 },
  { ...UPDATE, hostname: 'download.windowsupdate.com', in: 30, out: 0.4 },
  { ...UPDATE, hostname: 'swcdn.apple.com', by: STUDENTS, in: 17, out: 0.2, flows: 2 },
  { ...UPDATE, hostname: 'archive.ubuntu.com', by: ['labs', 'data-centre'], in: 5, out: 0.1, flows: 1, seconds: 40 },
  { ...UPDATE, hostname: 'gs2.ww.prod.dl.playstation.net', by: ['residence-halls'], in: 16, out: 0.3, flows: 2, peak: 21 },
  { ...CALL, hostname: 'mmr7.zoom.us', in: 20, out: 14, flows: 8 },
  { ...CALL, hostname: 'relay.teams.microsoft.com', in: 9, out: 7, flows: 4 },
  { ...CALL, hostname: 'voice.discord.media', by: STUDENTS, in: 3, out: 1.5, flows: 4, peak: 22 },
  { ...SYNC, hostname: 'edge.icloud-content.com', in: 3, out: 11 },
  { ...SYNC, hostname: 'content.dropboxapi.com', in: 3, out: 6, flows: 2 },
  { ...SYNC, hostname: 'pod-031.backblaze.com', by: wired('10.1.0.30'), in: 0.4, out: 26, flows: 2, seconds: 900, peak: 3 },
  { protocol: 'tls', hostname: 'dtn2.data.globus.org', remote: 'research', by: wired('10.1.0.40'), in: 24, out: 0.4, flows: 4, seconds: 2 * HOUR },
  { protocol: 'ssh', remote: 'research', by: ['labs'], in: 4, out: 7, flows: 2, seconds: 600, peak: 15 },
  { ...WEB, hostname: 'www.campus.example', remote: 'homes', by: wired('10.1.0.10'), isInbound: true, in: 1, out: 24, flows: 8 },
  { protocol: 'wireguard', remote: 'peers', by: wired('10.1.0.20'), isInbound: true, in: 2, out: 7, flows: 3, seconds: 1800, peak: 15 },
  { ...WEB, hostname: 'www.google.com', protocol: 'quic', remote: 'cdn', in: 5, out: 0.7, flows: 4 },
  { ...WEB, hostname: 'campus.instructure.com', in: 6, out: 0.8 },
  { ...WEB, hostname: 'codeload.github.com', by: STAFF, in: 4, out: 0.5 },
  { ...WEB, hostname: 'chatgpt.com', in: 1.5, out: 0.4 },
  { ...WEB, hostname: 'en.wikipedia.org', in: 1, out: 0.1 },
  { ...WEB, hostname: 'www.reddit.com', remote: 'cdn', by: STUDENTS, in: 3, out: 0.2, peak: 21 },
  { ...SITE, hostname: 'media.lecture-archive.example', by: EVERYONE, in: 13, out: 0.2, flows: 3, seconds: 300 },
  { ...SITE, hostname: 'mirror.genome-data.example', by: ['labs'], remote: 'research', in: 8, out: 0.1, seconds: 120 },
  { ...SITE, hostname: 's1.quiet-college.example', in: 2, out: 0.2, seconds: 2 },
  { ...TORRENT, by: wired('10.8.2.31'), in: 4, out: 3, flows: 3, seconds: 90, peak: 23 },
  { ...EXCHANGE, protocol: 'dns', hostname: 'www.google.com', seconds: 0.06 },
  { ...EXCHANGE, protocol: 'dns', hostname: 'rr3.googlevideo.com', seconds: 0.08 },
  { ...EXCHANGE, protocol: 'dns', hostname: 'campus.instructure.com', seconds: 0.1 },
  { ...EXCHANGE, protocol: 'ntp' },
  { ...EXCHANGE, protocol: 'stun' },
  { ...EXCHANGE, protocol: 'unknown', remote: 'peers' },
];
