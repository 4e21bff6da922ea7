import { crc32, deflateSync } from 'node:zlib';

/** A black-and-white PNG. A huge one is still a small file. */
export function png(width, height) {
  const chunk = (type, body) => {
    const [length, sum, tagged] = [
      Buffer.alloc(4),
      Buffer.alloc(4),
      Buffer.concat([Buffer.from(type), body]),
    ];
    length.writeUInt32BE(body.length);
    sum.writeUInt32BE(crc32(tagged));
    return Buffer.concat([length, tagged, sum]);
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const row = Buffer.alloc(1 + Math.ceil(width / 8), 0xfe).fill(0, 0, 1);
  const pixels = deflateSync(Buffer.concat(Array(height).fill(row)));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', pixels),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
