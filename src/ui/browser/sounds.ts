// The user stands metres from the screen, so each event of a take has its own sound.

/** The frequencies of each tune's notes, in hertz. */
const TUNES = {
  tick: [660],
  start: [990],
  done: [784, 988, 1319],
  warning: [440, 330, 440, 330],
  alarm: [1175, 784, 1175, 784, 1175, 784],
};
const NOTE_S = 0.16;

let context: AudioContext | undefined;

export function playSound(tune: keyof typeof TUNES): void {
  context ??= new AudioContext();
  const audio = context;
  void audio.resume();
  TUNES[tune].forEach((frequencyHz, index) => {
    const startS = audio.currentTime + index * NOTE_S;
    const tone = new OscillatorNode(audio, { frequency: frequencyHz, type: 'triangle' });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.7, startS).exponentialRampToValueAtTime(0.01, startS + NOTE_S);
    tone.connect(volume).connect(audio.destination);
    tone.start(startS);
    tone.stop(startS + NOTE_S);
  });
}
