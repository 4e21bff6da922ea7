// Makes anchors of the radios that a scanner first heard during a recording, before that is used.
import type { Recording } from '../../campaign/recording';
import { adoptNewRadios } from '../../campaign/scanned-anchors';
import { type Situation, type Transition, save } from './state';

/** Goes on with the recording and the situation as they are with those anchors. */
export function withNewRadios<Given extends Recording | undefined>(
  recording: Given,
  situation: Situation,
  goOn: (recording: Given | Recording, situation: Situation) => Transition,
): Transition {
  const adopted = recording && adoptNewRadios(situation.campaign.anchors, recording);
  if (!adopted) return goOn(recording, situation);
  const { anchors, recording: bound } = adopted;
  const { state, commands } = goOn(bound, {
    ...situation,
    campaign: { ...situation.campaign, anchors },
    recordings: situation.recordings.map((other) => (other.id === bound.id ? bound : other)),
  });
  return { state, commands: [save({ anchors }, [bound]), ...commands] };
}
