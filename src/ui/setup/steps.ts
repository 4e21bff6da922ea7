// The steps of the set-up, in the order of the work.
export const STEPS = {
  boards: { number: 1, title: 'Boards', text: 'Say what you have, and connect it.' },
  place: { number: 2, title: 'Place', text: 'Say where the anchors stand.' },
  points: { number: 3, title: 'Points', text: 'Say where you will put the tag.' },
  ready: { number: 4, title: 'Ready', text: 'Check the list, and start.' },
};
