version: "2"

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
    # Data flows runtime -> builders -> streaming -> plugin, and no import points along the flow.
    depguard:
      rules:
        runtime:
          files: ["**/runtime/**"]
          deny:
            - { pkg: github.com/sprawlgen/sprawl/builders, desc: generators know nothing of meshes }
            - { pkg: github.com/sprawlgen/sprawl/styles, desc: generators know nothing of looks }
        styles:
          files: ["**/styles/**"]
          deny:
            - { pkg: github.com/sprawlgen/sprawl/builders, desc: builders read styles and not the reverse }
        below-streaming:
          files: ["**/runtime/**", "**/styles/**", "**/builders/**"]
          deny:
            - { pkg: github.com/sprawlgen/sprawl/streaming, desc: streaming is a later layer }
        below-plugin:
          files: ["!**/plugin/**", "!**/demo/**", "!**/cmd/**", "!$test"]
          deny:
            - { pkg: github.com/sprawlgen/sprawl/plugin, desc: plugins are the last layer }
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
