<!-- Corrects what a take says about its readings. The readings themselves never change. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { type Link, type Recording, anchorEndOf, tagOf } from '../../core/campaign/recording';
  import { type LinkCorrection, correctLinks } from '../../core/campaign/takes';
  import { linkStatistics } from '../../core/campaign/tally';
  import { serialQueue } from '../../core/common/serial-queue';
  import { formatCount, formatFixed, formatLoss } from '../../core/common/text';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import RadioFields from '../shared/RadioFields.svelte';
  import Scroll from '../shared/Scroll.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import TextField from '../shared/TextField.svelte';
  import { notices } from '../state/notices.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import { analysisWorker } from '../state/workers';

  const SCOPES = ['This take', 'This and later takes', 'All takes'] as const;

  type Change = (recording: Recording) => Recording;

  interface Props {
    open: OpenCampaign;
    take: Recording;
    title: string;
    onclose(): void;
  }

  let { open, take, title, onclose }: Props = $props();
  let scope = $state<(typeof SCOPES)[number]>('This take');
  let changes = $state.raw<{ change: Change; alone: boolean }[]>([]);
  let changedTakes = $state(0);
  const inTurn = serialQueue();
  const before = untrack(() => open.recordings);

  const hasTags = $derived(take.links.some((link) => tagOf(link) !== ''));

  /** Starts from the takes as they were, so that the scope may be chosen before or after. */
  function replay(): void {
    const [reach, { number: own }] = [scope, take];
    const reaches = ({ number }: Recording, alone: boolean): boolean =>
      number === own ||
      (!alone && (reach === 'All takes' || (reach !== 'This take' && number > own)));
    const after = before.map((recording) =>
      changes.reduce(
        (draft, { change, alone }) => (reaches(draft, alone) ? change(draft) : draft),
        recording,
      ),
    );
    const isNew = (recording: Recording, index: number): boolean =>
      JSON.stringify(recording) !== JSON.stringify(before[index]);
    const changed = after.filter(isNew);
    // Replays take turns, so that one which waits for the worker cannot undo the next.
    void inTurn(async () => {
      const tallied = await analysisWorker().retally(open.campaign.id, changed);
      if (!notices.check(tallied)) return;
      const restored = before.filter((recording) => !open.recordings.includes(recording));
      open.update({}, [...restored, ...tallied.value]);
      changedTakes = changed.length;
    });
  }

  function apply(change: Change, alone = false): void {
    changes = [...changes, { change, alone }];
    replay();
  }

  function correct(link: Link, correction: LinkCorrection): void {
    apply((recording) => correctLinks(recording, link, correction));
  }

  function undo(): void {
    changes = [];
    replay();
  }
</script>

<Dialog {title} width={760} {onclose}>
  <div class="labelled">
    <span>Apply corrections to</span>
    <Segmented
      label="Apply corrections to"
      options={SCOPES.map((each) => [each, each])}
      value={scope}
      onchange={(chosen) => {
        scope = chosen;
        replay();
      }}
    />
  </div>
  <Scroll label="Links">
    <table>
      <thead>
        <tr>
          <th class="text">Radio</th>{#if hasTags}<th class="text">Tag</th>{/if}<th class="text">
            Anchor
          </th><th>Offset (dB)</th><th> Mean (dBm) </th><th>Packets</th><th>Loss</th><th
            class="text"
          >
            Gaps (s)
          </th>
        </tr>
      </thead>
      <tbody>
        {#each take.links as link, index (index)}
          {const { meanDbm, packets, loss } = $derived(linkStatistics(link))}
          {const name = $derived(anchorEndOf(link) || `link ${index + 1}`)}
          <tr>
            <th>{name}</th>
            {#if hasTags}<td class="text">{tagOf(link)}</td>{/if}
            <td class="text">
              <select
                aria-label="Anchor of {name}"
                value={link.anchorId ?? ''}
                onchange={({ currentTarget }) =>
                  correct(link, { anchorId: currentTarget.value || null })}
              >
                <option value="">No anchor</option>
                {#each open.campaign.anchors as anchor (anchor.id)}<option value={anchor.id}>
                    {anchor.name}
                  </option>{/each}
              </select>
            </td>
            <td class="narrow">
              <NumberField
                bare
                label="Offset of {name} (dB)"
                value={link.offsetDb}
                rule={NUMBER_RULES.offset}
                onchange={(offsetDb) => correct(link, { offsetDb })}
              />
            </td>
            <td>{formatFixed(meanDbm, 1)}</td><td>{packets}</td><td>{formatLoss(loss)}</td>
            <td class="text">
              {link.gaps
                .map(
                  ({ startMs, endMs }) =>
                    `${formatFixed(startMs / 1000, 1)}–${formatFixed(endMs / 1000, 1)}`,
                )
                .join(', ') || 'None'}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroll>
  <p class="hint">
    Choosing an anchor that another radio has exchanges the two. The raw readings are not touched.
  </p>
  <div class="fields">
    <RadioFields
      radio={take}
      onchange={(radio) => apply((recording) => ({ ...recording, ...radio }))}
    />
  </div>
  <TextField
    label="Note on this take"
    value={take.note}
    commit={(note) => apply((recording) => ({ ...recording, note }), true)}
  />
  {#if changedTakes > 0}
    <Message tone="info" text="Changed {formatCount(changedTakes, 'take')}.">
      <button onclick={undo}>Undo</button>
    </Message>
  {/if}
</Dialog>
