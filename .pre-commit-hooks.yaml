- id: tunelens
  name: tunelens
  description: Check System V kernel tunable files
  language: node
  entry: tunelens check --no-what-if
  files: '(^|/)(stune|stune\.current|[^/]+\.stune|[Mm]tune|Autotune|Dtune|(mtune\.d|autotune\.d|dtune\.d|mtune)/[^/.]+|tunelens\.json)$'
  require_serial: true
