<script lang="ts">
  let { open }: { open: boolean } = $props();
</script>

<details {open}>
  <summary>If the board has no MicroPython</summary>
  <dl class="stack">
    <div>
      <dt><b>ESP32</b></dt>
      <dd class="muted">
        Find the board on <a
          href="https://micropython.org/download/?port=esp32"
          target="_blank"
          rel="noreferrer"
        >
          micropython.org/download
        </a>. Download the latest version, and run the two <code>esptool</code> commands on that page.
        Then press the board’s reset button.
      </dd>
    </div>
    <div>
      <dt><b>micro:bit V2</b></dt>
      <dd class="muted">
        Open <a href="https://python.microbit.org" target="_blank" rel="noreferrer">
          python.microbit.org
        </a>, choose Save, and drop that file on the MICROBIT drive. Close the editor’s tab, which
        may hold the port.
      </dd>
    </div>
  </dl>
</details>
