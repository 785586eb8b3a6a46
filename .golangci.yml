version: "2"

run:
  build-tags: [webgpu]

linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, nilerr, revive, unconvert, unparam]
  settings:
    errcheck:
      exclude-functions:
        - (*github.com/yalue/onnxruntime_go.SessionOptions).Destroy
        - (*github.com/yalue/onnxruntime_go.CUDAProviderOptions).Destroy
        - (*github.com/schollz/progressbar/v3.ProgressBar).Add
        - (*github.com/schollz/progressbar/v3.ProgressBar).Set
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: error-strings
        - name: indent-error-flow
        - name: unreachable-code
        - name: unused-parameter
    # Data flows runtime -> builders -> streaming -> plugin, and no import points along the flow. Each group lists what
    # of Sprawl it may import. Tests may look further, to judge what they made.
    depguard:
      rules:
        base:
          files:
            - "${base-path}/assets/**"
            - "${base-path}/internal/geom/**"
            - "${base-path}/internal/portable/**"
            - "${base-path}/internal/rng/**"
            - "${base-path}/internal/memo/**"
            - "${base-path}/internal/texture/**"
            - "${base-path}/internal/files/**"
            - "${base-path}/internal/infer/**"
            - "!$test"
          list-mode: lax
          deny: &sprawl
            - { pkg: "github.com/sprawlgen/sprawl/", desc: it is not on the allow-list in .golangci.yml }
          allow:
            - &assets github.com/sprawlgen/sprawl/assets
            - &geom github.com/sprawlgen/sprawl/internal/geom
            - &portable github.com/sprawlgen/sprawl/internal/portable
            - &rng github.com/sprawlgen/sprawl/internal/rng
            - &memo github.com/sprawlgen/sprawl/internal/memo
            - &texture github.com/sprawlgen/sprawl/internal/texture
            - &files github.com/sprawlgen/sprawl/internal/files
            - &infer github.com/sprawlgen/sprawl/internal/infer
        plan:
          files:
            - "${base-path}/runtime/plan/**"
            - "${base-path}/runtime/wfc/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer]
        gen:
          files:
            - "${base-path}/internal/gen/**"
            - "!${base-path}/internal/gen/catalog/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/gen,
            github.com/sprawlgen/sprawl/runtime/plan,
            github.com/sprawlgen/sprawl/runtime/wfc]
        catalog:
          files:
            - "${base-path}/internal/gen/catalog/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/runtime/plan,
            github.com/sprawlgen/sprawl/runtime/landmark]
        runtime:
          files:
            - "${base-path}/runtime/**"
            - "!${base-path}/runtime/plan/**"
            - "!${base-path}/runtime/wfc/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/gen,
            github.com/sprawlgen/sprawl/runtime]
        styles:
          files:
            - "${base-path}/styles/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/styles]
        builders:
          files:
            - "${base-path}/builders/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/gen/rooms,
            github.com/sprawlgen/sprawl/runtime/plan,
            github.com/sprawlgen/sprawl/styles,
            github.com/sprawlgen/sprawl/builders]
        scene:
          files:
            - "${base-path}/internal/scene/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/scene,
            github.com/sprawlgen/sprawl/runtime,
            github.com/sprawlgen/sprawl/styles,
            github.com/sprawlgen/sprawl/builders]
        streaming:
          files:
            - "${base-path}/streaming/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/scene,
            github.com/sprawlgen/sprawl/runtime,
            github.com/sprawlgen/sprawl/styles,
            github.com/sprawlgen/sprawl/builders,
            github.com/sprawlgen/sprawl/streaming]
        plugin:
          files:
            - "${base-path}/plugin/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/runtime,
            github.com/sprawlgen/sprawl/styles,
            github.com/sprawlgen/sprawl/builders,
            github.com/sprawlgen/sprawl/streaming,
            github.com/sprawlgen/sprawl/plugin]
        tool:
          files:
            - "${base-path}/internal/tool/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/gen,
            github.com/sprawlgen/sprawl/internal/tool,
            github.com/sprawlgen/sprawl/runtime]
        testkit:
          files:
            - "${base-path}/internal/testkit/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/gen,
            github.com/sprawlgen/sprawl/internal/testkit,
            github.com/sprawlgen/sprawl/runtime,
            github.com/sprawlgen/sprawl/builders]
        programs:
          files:
            - "${base-path}/cmd/**"
            - "${base-path}/demo/**"
            - "!${base-path}/demo/internal/windowtest/**"
            - "${base-path}/scripts/**"
            - "${base-path}/training/**"
            - "${base-path}/examples/**"
            - "!$test"
          list-mode: lax
          deny: *sprawl
          allow: [*assets, *geom, *portable, *rng, *memo, *texture, *files, *infer,
            github.com/sprawlgen/sprawl/internal/gen,
            github.com/sprawlgen/sprawl/internal/scene,
            github.com/sprawlgen/sprawl/internal/tool,
            github.com/sprawlgen/sprawl/runtime,
            github.com/sprawlgen/sprawl/styles,
            github.com/sprawlgen/sprawl/builders,
            github.com/sprawlgen/sprawl/streaming,
            github.com/sprawlgen/sprawl/plugin,
            github.com/sprawlgen/sprawl/cmd,
            github.com/sprawlgen/sprawl/demo]
        windowtest:
          files: ["${base-path}/demo/internal/windowtest/**"]
          list-mode: lax
          deny: *sprawl
          allow: [github.com/sprawlgen/sprawl/internal/testkit/tooltest]
        ungrouped:
          files:
            - "!${base-path}/assets/**"
            - "!${base-path}/internal/geom/**"
            - "!${base-path}/internal/portable/**"
            - "!${base-path}/internal/rng/**"
            - "!${base-path}/internal/memo/**"
            - "!${base-path}/internal/texture/**"
            - "!${base-path}/internal/files/**"
            - "!${base-path}/internal/infer/**"
            - "!${base-path}/internal/gen/**"
            - "!${base-path}/runtime/**"
            - "!${base-path}/styles/**"
            - "!${base-path}/builders/**"
            - "!${base-path}/internal/scene/**"
            - "!${base-path}/streaming/**"
            - "!${base-path}/plugin/**"
            - "!${base-path}/internal/tool/**"
            - "!${base-path}/internal/testkit/**"
            - "!${base-path}/cmd/**"
            - "!${base-path}/demo/**"
            - "!${base-path}/scripts/**"
            - "!${base-path}/training/**"
            - "!${base-path}/examples/**"
            - "!$test"
          deny: *sprawl
        engines:
          files: ["!**/plugin/**", "!**/demo/**"]
          deny:
            - { pkg: github.com/g3n, desc: only plugin/ and demo/ import an engine }
            - { pkg: github.com/go-gl, desc: only plugin/ and demo/ import an engine }
            - { pkg: github.com/hajimehoshi, desc: only plugin/ and demo/ import an engine }
            - { pkg: github.com/sprawlgen/sprawl/plugin/g3n, desc: it links an engine }
            - { pkg: github.com/sprawlgen/sprawl/plugin/ebiten, desc: it links an engine }
        inference:
          files: ["!**/internal/infer/**"]
          deny:
            - { pkg: github.com/yalue/onnxruntime_go, desc: use internal/infer }
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
