import { expect, it } from 'vitest';
import { newAnchor } from '../../core/campaign/campaign';
import { typedLink } from '../../core/campaign/takes';
import { levelTextsOf, packetCountsToAsk } from './typed-summaries';

it.each(['1,000', '1.000', '1 000', ' 1000 ', '01000'])('keeps one column for “%s”', (typed) => {
  const take = { links: [typedLink(newAnchor('a1', 'R1'), [{ packets: 1000, meanLevel: -50 }])] };
  const counts = packetCountsToAsk({ capture: { packetsPerPoint: 100 } }, [take], [typed]);
  expect(counts).toEqual(['1000']);
  expect(levelTextsOf(counts, take)).toEqual({ '0 a1': '-50' });
});
