<!-- The radios that the boards hear, from which the user picks tags and anchors. -->
<script lang="ts">
  import { addAnchor, withAddress, withTag } from '../../core/campaign/edits';
  import { formatFixed } from '../../core/common/text';
  import type { HeardRadio } from '../../core/field/capture/radios-heard';
  import { addressesOf } from '../../core/field/capture/routing';
  import PagedTable from '../shared/PagedTable.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  const PAGE_SIZE = 8;
  const NEW_ANCHOR = 'new anchor';

  let { workspace }: { workspace: Workspace } = $props();
  /** Rows keep their places while levels change, or they would move from under the pointer. */
  let order = $state.raw<string[]>([]);

  const { open, rig } = $derived(workspace);
  const { campaign } = $derived(open);
  const { tags } = $derived(campaign.capture);
  const anchorIds = $derived(new Map(addressesOf(campaign.anchors)));
  const keyOf = ({ side, name }: HeardRadio): string => `${side} ${name}`;
  const radios = $derived.by(() => {
    const unheard = (rig.kind === 'walking' ? [] : tags)
      .filter((tag) => !rig.radios.some(({ side, name }) => side === 'tag' && name === tag))
      .map((name): HeardRadio => ({ name, side: 'tag', levelDbm: null, packetsPerS: null }));
    const placeOf = (radio: HeardRadio): number => order.indexOf(keyOf(radio)) >>> 0;
    return [...unheard, ...rig.radios].sort((a, b) => placeOf(a) - placeOf(b));
  });

  function sortByLevel(): void {
    order = radios.toSorted((a, b) => (b.levelDbm ?? -999) - (a.levelDbm ?? -999)).map(keyOf);
  }

  function setAnchor(address: string, choice: string): void {
    if (choice === NEW_ANCHOR) open.update(addAnchor(campaign, { address }));
    else open.update(withAddress(campaign, address, choice || null));
  }

  function roleOf(name: string): string {
    const picked = tags.length > 0 || rig.tagInDoubt ? tags : rig.tags;
    return picked[0] === name ? 'measured' : picked.includes(name) ? 'followed' : '';
  }
</script>

<PagedTable label="Radios heard" items={radios} {keyOf} pageSize={PAGE_SIZE} editable>
  {#snippet head()}
    <tr>
      <th class="text">Radio</th><th>Level (dBm)</th><th class="rate">Packets/s</th><th
        class="text"
      >
        Use as
      </th>
    </tr>
  {/snippet}
  {#snippet row({ name, side, levelDbm, packetsPerS })}
    <tr>
      <th>{name}</th>
      <td>{levelDbm === null ? 'Not heard' : formatFixed(levelDbm, 0)}</td>
      <td class="rate">{formatFixed(packetsPerS, 1)}</td>
      <td class="text narrow">
        {#if side === 'anchor'}
          <select
            aria-label="Use {name} as"
            value={anchorIds.get(name) ?? ''}
            onchange={({ currentTarget }) => setAnchor(name, currentTarget.value)}
          >
            <option value="" disabled={campaign.anchors.some((a) => !a.address && a.name === name)}>
              Not used
            </option>
            {#each campaign.anchors as anchor (anchor.id)}
              <option value={anchor.id}>Anchor {anchor.name}</option>
            {/each}
            {#if campaign.kind === 'positioning' && !anchorIds.has(name)}
              <option value={NEW_ANCHOR}>A new anchor</option>
            {/if}
          </select>
        {:else}
          <select
            aria-label="Use {name} as"
            value={roleOf(name)}
            onchange={({ currentTarget: { value } }) =>
              open.update(withTag(campaign, name, (value as 'measured' | 'followed') || null))}
          >
            <option value="">Not used</option>
            <option value="measured">The tag</option>
            {#if campaign.kind === 'positioning' && tags.some((tag) => tag !== name)}
              <option value="followed">Another tag</option>
            {/if}
          </select>
        {/if}
      </td>
    </tr>
  {/snippet}
</PagedTable>
<div class="row apart">
  <p class="hint">
    To tell which radio is which, hold it beside a board and watch its level. If these are no
    radios, correct the board’s Pattern.
    {#if campaign.kind === 'positioning' && radios.some(({ side }) => side === 'tag')}
      Takes record the tag; Live and tracks follow the other tags too.
    {/if}
  </p>
  {#if radios.length > 2}<button onclick={sortByLevel}>Sort by level</button>{/if}
</div>

<style>
  select {
    min-width: 110px;
  }

  @media (width < 560px) {
    .rate {
      display: none;
    }

    th {
      overflow-wrap: anywhere;
      white-space: normal;
    }
  }

  p {
    flex: 1 1 240px;
  }
</style>
