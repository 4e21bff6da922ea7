<!-- Channel and power, which a campaign and each of its takes both have. -->
<script lang="ts">
  import type { Radio } from '../../core/campaign/campaign';
  import { NUMBER_RULES } from './number-rules';
  import NumberField from './NumberField.svelte';

  type Settings = Pick<Radio, 'channel' | 'powerDbm'>;

  interface Props {
    radio: Settings;
    hops?: boolean;
    onchange(change: Partial<Settings>): void;
  }

  let { radio, hops = false, onchange }: Props = $props();
</script>

<NumberField
  label="Channel"
  value={radio.channel}
  rule={NUMBER_RULES.channel}
  placeholder={hops ? 'Hopping' : 'Unknown'}
  onchange={(channel) => onchange({ channel })}
  onclear={() => onchange({ channel: null })}
/>
<NumberField
  label="Transmit power (dBm)"
  value={radio.powerDbm}
  rule={NUMBER_RULES.power}
  placeholder="Unknown"
  onchange={(powerDbm) => onchange({ powerDbm })}
  onclear={() => onchange({ powerDbm: null })}
/>
