import type { Page } from '@playwright/test';
import { PERIOD_MS } from './boards';

const PACKET_BYTES = 4;

/**
 * Replaces the page's clock with one that advances by one period for each four-byte packet read
 * from a port. The packets then arrive exactly on time, however busy the machine is.
 */
export function driveClockByPackets(page: Page) {
  return page.evaluate(
    ({ periodMs, packetBytes }) => {
      const startMs = performance.now();
      let nowMs = startMs;
      let bytesRead = 0;
      performance.now = () => nowMs;
      const { read } = ReadableStreamDefaultReader.prototype;
      ReadableStreamDefaultReader.prototype.read = async function () {
        const chunk = await read.call(this);
        nowMs = startMs + periodMs * Math.floor(bytesRead / packetBytes);
        bytesRead += chunk.value?.length ?? 0;
        return chunk;
      };
    },
    { periodMs: PERIOD_MS, packetBytes: PACKET_BYTES },
  );
}
