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
  /** Sorts a radio that is not heard after every radio that is. */
  const UNHEARD_DBM = -999;

  /** `measured` is the tag that goes to the points; `followed` is any other tag. */
  type TagRole = 'measured' | 'followed';

  let { workspace }: { workspace: Workspace } = $props();
  /**
   * The rows' keys as last sorted. Sorting on every change of level would move rows under the
   * pointer.
   */
  let order = $state.raw<string[]>([]);

  const { open, rig } = $derived(workspace);
  const { campaign } = $derived(open);
  const { tags } = $derived(campaign.capture);
  const anchorIdByAddress = $derived(new Map(addressesOf(campaign.anchors)));
  const keyOf = ({ side, name }: HeardRadio): string => `${side} ${name}`;
  const radios = $derived.by(() => {
    const chosenTags = rig.kind === 'walking' ? [] : tags;
    const unheardTags = chosenTags
      .filter((tag) => !rig.radios.some(({ side, name }) => side === 'tag' && name === tag))
      .map((name): HeardRadio => ({ name, side: 'tag', levelDbm: null, packetsPerS: null }));
    return [...unheardTags, ...rig.radios].sort((a, b) => rankOf(a) - rankOf(b));
  });

  /** A radio that has appeared since the last sort comes last. */
  function rankOf(radio: HeardRadio): number {
    const index = order.indexOf(keyOf(radio));
    return index < 0 ? order.length : index;
  }

  function sortByLevel(): void {
    order = radios
      .toSorted((a, b) => (b.levelDbm ?? UNHEARD_DBM) - (a.levelDbm ?? UNHEARD_DBM))
      .map(keyOf);
  }

  function setAnchor(address: string, choice: string): void {
    if (choice === NEW_ANCHOR) open.update(addAnchor(campaign, { address }));
    else open.update(withAddress(campaign, address, choice || null));
  }

  function setTag(name: string, role: TagRole | ''): void {
    open.update(withTag(campaign, name, role || null));
  }

  function roleOf(name: string): TagRole | '' {
    const picked = tags.length > 0 || rig.tagInDoubt ? tags : rig.tags;
    if (picked[0] === name) return 'measured';
    return picked.includes(name) ? 'followed' : '';
  }

  /**
   * An anchor with no address answers to its name, so a radio of that name cannot be left unused.
   */
  function matchesAnchorByName(radioName: string): boolean {
    return campaign.anchors.some(({ address, name }) => !address && name === radioName);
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
            value={anchorIdByAddress.get(name) ?? ''}
            onchange={({ currentTarget }) => setAnchor(name, currentTarget.value)}
          >
            <option value="" disabled={matchesAnchorByName(name)}> Not used </option>
            {#each campaign.anchors as anchor (anchor.id)}
              <option value={anchor.id}>Anchor {anchor.name}</option>
            {/each}
            {#if campaign.kind === 'positioning' && !anchorIdByAddress.has(name)}
              <option value={NEW_ANCHOR}>A new anchor</option>
            {/if}
          </select>
        {:else}
          <select
            aria-label="Use {name} as"
            value={roleOf(name)}
            onchange={({ currentTarget }) => setTag(name, currentTarget.value as TagRole | '')}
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
