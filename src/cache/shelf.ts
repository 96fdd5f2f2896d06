/** Results that hold for all projects, each in a pack of its own. */
import { hash } from 'node:crypto';
import path from 'node:path';
import { succeeds } from '../disk/succeeds.js';
import { asBuffer } from '../project/codec.js';
import { shelfFolder, trim } from './folder.js';
import { KEY_SIZE, Pack } from './pack.js';

const MOST_BYTES = 128 * 2 ** 20;
const MOST_PACKS = 4000;

export class Shelf {
  private readonly place: ReturnType<typeof shelfFolder>;
  private hasGrown = false;

  constructor(isOn: boolean) {
    this.place = isOn ? shelfFolder() : undefined;
  }

  /** `stamp` must change with all that the value depends on, and the value must survive JSON. */
  async keep<Value>(stamp: string, make: () => Promise<Value>): Promise<Value> {
    if (!this.place) return make();
    const key = hash('sha256', `${this.place.build} ${stamp}`).slice(0, KEY_SIZE);
    const pack = Pack.open(path.join(this.place.folder, `${key}.facts`), 0);
    const kept = pack.get(key);
    if (kept) return JSON.parse(asBuffer(kept).toString());
    const value = await make();
    if (pack.add(new Map([[key, Buffer.from(JSON.stringify(value))]]))) this.hasGrown = true;
    return value;
  }

  tidy(): void {
    const { place } = this;
    if (place && this.hasGrown) succeeds(() => trim(place.folder, MOST_BYTES, MOST_PACKS));
  }
}
