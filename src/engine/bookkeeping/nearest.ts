import { DAYS_TO_CLEAR } from "../ledger/index.ts";
import { addTo, type Day, offsetsWithin } from "../values/index.ts";

export interface Dated {
  readonly day: Day;
}

/** Two rows of a table that name each other's accounts may be one payment so far apart. */
export const DAYS_OF_A_SLOW_PAYMENT = 20;

/** The kinds that something is of, or wants. */
type Kinds<Item> = (item: Item) => string | readonly string[];

export interface PairingOptions<Seeker, Candidate> {
  /** How many days after its seeker a candidate may be dated. It is `DAYS_TO_CLEAR` if left out, as it is before. */
  readonly after?: number;
  readonly dayOf?: (item: Seeker | Candidate) => Day;
  /** Items that are passed over. The paired ones are added to it. */
  readonly taken?: Set<Dated>;
  /** The earliest first, which leaves the fewest alone: the nearest would pair days 5 and 6 of 1, 5, 6 and 10. */
  readonly isInOrder?: boolean;
  readonly allows?: ((seeker: Seeker, candidate: Candidate) => boolean) | undefined;
}

/**
 * Pairs each seeker with a candidate of a kind that it wants: one for one, the nearest first. An item may be in both
 * lists. It takes time in step with their lengths, however many items are alike.
 */
export function pairNearest<Seeker extends Dated, Candidate extends Dated>(
  seekers: readonly Seeker[],
  wantOf: Kinds<Seeker>,
  candidates: readonly Candidate[],
  kindOf: Kinds<Candidate>,
  {
    after = DAYS_TO_CLEAR,
    dayOf = ({ day }) => day,
    taken = new Set(),
    allows,
    isInOrder = false,
  }: PairingOptions<Seeker, Candidate> = {},
): [Seeker, Candidate][] {
  const waiting = new Map<string, Map<number, Candidate[]>>();
  const daysOf = (kind: string): Map<number, Candidate[]> =>
    waiting.get(kind) ?? (waiting.set(kind, new Map()).get(kind) as Map<number, Candidate[]>);
  const all = seekers
    .filter((seeker) => !taken.has(seeker))
    .map((seeker) => ({ seeker, wants: [wantOf(seeker)].flat().map(daysOf) }));
  for (const candidate of waiting.size > 0 ? candidates.toReversed() : []) {
    for (const kind of taken.has(candidate) ? [] : [kindOf(candidate)].flat()) {
      const days = waiting.get(kind);
      if (days) addTo(days, dayOf(candidate), candidate);
    }
  }
  const next = (seeker: Seeker, queue: Candidate[] = []): Candidate | undefined => {
    while (queue.length > 0 && taken.has(queue.at(-1) as Candidate)) queue.pop();
    return queue.findLast((candidate) => !taken.has(candidate) && (allows?.(seeker, candidate) ?? true));
  };
  const pairs: [Seeker, Candidate][] = [];
  const tryAt = ({ seeker, wants }: (typeof all)[number], offset: number): void => {
    for (const days of wants) {
      const candidate = taken.has(seeker) ? undefined : next(seeker, days.get(dayOf(seeker) + offset));
      if (!candidate) continue;
      taken.add(seeker).add(candidate);
      pairs.push([seeker, candidate]);
    }
  };
  let open = all.filter(({ wants }) => wants.some((days) => days.size > 0));
  if (isInOrder) {
    for (const each of open.sort((a, b) => dayOf(a.seeker) - dayOf(b.seeker)))
      for (let offset = -DAYS_TO_CLEAR; offset <= after; offset++) tryAt(each, offset);
    return pairs;
  }
  for (const offset of offsetsWithin(DAYS_TO_CLEAR, after)) {
    for (const each of open) tryAt(each, offset);
    open = open.filter(({ seeker }) => !taken.has(seeker));
  }
  return pairs;
}
