// Work in an address's fragment, which a browser never sends to a server: `#work1=` and then the packed JSON.

import {pack, unpack} from './packing';
import {type Work, workFrom} from './work';

const format = 1;
/** Chromium opens no longer address. */
const longestLink = 2_000_000;
/** A short link can unpack to far more than a tab can hold. */
const mostBytes = 16 << 20;

export async function linkTo(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]);
  const link = `${location.href.split('#')[0]}#work${format}=${await pack(json)}`;
  if (link.length > longestLink || json.size > mostBytes) throw new Error('it is too large for a browser\'s address');
  return link;
}

/** Nothing if the fragment is no share link. It throws, with the reason, if it is one that cannot be opened. */
export async function workInFragment(fragment: string): Promise<Work|undefined> {
  const [, version, packed] = fragment.match(/^#work(\d+)=(.*)$/) ?? [];
  if (version === undefined) return undefined;
  if (Number(version) !== format) throw new Error('it was made by a later version of this page');
  let stored: unknown;
  try {
    stored = JSON.parse(new TextDecoder().decode(await unpack(packed, mostBytes)));
  } catch (error) {
    throw new Error(
        error instanceof RangeError ? `it holds more than ${mostBytes >> 20} MiB` : 'it is cut short or damaged');
  }
  return workFrom(stored);
}
