repos:
  - repo: local
    hooks:
      - id: ratebook-check
        name: ratebook check
        entry: ratebook check
        language: system
        files: ^sources/
        pass_filenames: false
