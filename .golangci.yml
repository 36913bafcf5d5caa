version: "2"

linters:
  enable: [depguard, errorlint, gocritic, misspell, revive, unconvert, unparam]
  settings:
    depguard:
      # Imports point one way.
      rules:
        brake:
          files: ["**/brake/*.go", "!$test"]
          list-mode: strict
          allow: [nothing]
        signaling:
          files: ["**/signaling/**", "!$test"]
          list-mode: lax
          deny:
            - pkg: github.com/heisoku-sim/heisoku/
          allow:
            - github.com/heisoku-sim/heisoku/brake
            - github.com/heisoku-sim/heisoku/signaling
            # The compilers of relay circuits and of tables read their text.
            - github.com/heisoku-sim/heisoku/internal/diagnosis
            - github.com/heisoku-sim/heisoku/internal/quantity
            - github.com/heisoku-sim/heisoku/internal/tomldoc
        world:
          files: ["**/world/**", "!$test"]
          list-mode: lax
          deny:
            - pkg: github.com/heisoku-sim/heisoku/
          allow:
            - github.com/heisoku-sim/heisoku/brake
            - github.com/heisoku-sim/heisoku/signaling
            - github.com/heisoku-sim/heisoku/world
            - github.com/heisoku-sim/heisoku/internal/agenda
            # Its errors are in both languages.
            - github.com/heisoku-sim/heisoku/internal/diagnosis
        # Each part of world may import only the parts listed for it. The assembly alone knows them all.
        part-motion:
          files: ["**/world/internal/motion/*.go", "!$test"]
          deny: &parts
            - pkg: github.com/heisoku-sim/heisoku/world
        part-track:
          files: ["**/world/internal/track/*.go", "!$test"]
          deny: *parts
        part-path:
          files: ["**/world/internal/path/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
        part-driving:
          files: ["**/world/internal/driving/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/path$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
        part-plan:
          files: ["**/world/internal/plan/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/motion$
        part-report:
          files: ["**/world/internal/report/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/plan$
        part-expand:
          files: ["**/world/internal/expand/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/driving$
            - github.com/heisoku-sim/heisoku/world/internal/path$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/survey$
        part-layout:
          files: ["**/world/internal/layout/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/driving$
            - github.com/heisoku-sim/heisoku/world/internal/expand$
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/path$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/report$
            - github.com/heisoku-sim/heisoku/world/internal/survey$
        part-survey:
          files: ["**/world/internal/survey/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/track$
        part-lineside:
          files: ["**/world/internal/lineside/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/report$
        part-train:
          files: ["**/world/internal/train/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/driving$
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/lineside$
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/path$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/report$
        part-traffic:
          files: ["**/world/internal/traffic/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/lineside$
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/report$
            - github.com/heisoku-sim/heisoku/world/internal/train$
        part-register:
          files: ["**/world/internal/register/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/lineside$
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/report$
            - github.com/heisoku-sim/heisoku/world/internal/traffic$
        part-deadlock:
          files: ["**/world/internal/deadlock/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
        part-dispatch:
          files: ["**/world/internal/dispatch/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/deadlock$
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/register$
            - github.com/heisoku-sim/heisoku/world/internal/report$
        part-staff:
          files: ["**/world/internal/staff/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/dispatch$
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/lineside$
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/register$
            - github.com/heisoku-sim/heisoku/world/internal/report$
            - github.com/heisoku-sim/heisoku/world/internal/traffic$
            - github.com/heisoku-sim/heisoku/world/internal/train$
        part-joining:
          files: ["**/world/internal/joining/*.go", "!$test"]
          list-mode: lax
          deny: *parts
          allow:
            - github.com/heisoku-sim/heisoku/world/internal/dispatch$
            - github.com/heisoku-sim/heisoku/world/internal/layout$
            - github.com/heisoku-sim/heisoku/world/internal/motion$
            - github.com/heisoku-sim/heisoku/world/internal/plan$
            - github.com/heisoku-sim/heisoku/world/internal/register$
            - github.com/heisoku-sim/heisoku/world/internal/report$
            - github.com/heisoku-sim/heisoku/world/internal/staff$
            - github.com/heisoku-sim/heisoku/world/internal/traffic$
            - github.com/heisoku-sim/heisoku/world/internal/train$
        above-sim:
          files: ["**/sim/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/heisoku-sim/heisoku/internal/agenda
            # Its errors are in both languages.
            - github.com/heisoku-sim/heisoku/internal/diagnosis
          deny:
            - pkg: github.com/heisoku-sim/heisoku/scenarios
            - pkg: github.com/heisoku-sim/heisoku/internal
        no-outside-world:
          files: ["**/signaling/**", "**/world/**", "**/sim/**", "!$test"]
          deny:
            - pkg: os
              desc: below scenarios there is no file or terminal
            - pkg: time
              desc: below scenarios there is no clock
        window:
          files: ["!**/render/**", "!**/internal/cli/**", "!**/internal/cmd/page/**"]
          deny:
            - pkg: github.com/heisoku-sim/heisoku/render
        ebiten:
          files: ["!**/render/**"]
          deny:
            - pkg: github.com/hajimehoshi/ebiten
              desc: only the window's packages import Ebiten

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
