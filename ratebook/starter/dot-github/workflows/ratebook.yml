name: Rate schedules

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install ratebook
        run: pip install -r requirements.txt
      - name: Check
        run: ratebook check --format github
      - name: Show what changed
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          for settings in sources/*/cycle.yaml; do
            folder=$(dirname "$settings")
            out="build/redlines/$(basename "$folder")"
            if git cat-file -e "$BASE:$settings" 2>/dev/null; then
              ratebook redline "$folder@$BASE" "$folder" -o "$out.md" -o "$out.html" -o "$out.docx"
            elif grep -q '^supersedes:' "$settings"; then
              ratebook redline "$folder" -o "$out.md" -o "$out.html" -o "$out.docx"
            else
              continue
            fi
            { cat "$out.md"; echo; } >> "$GITHUB_STEP_SUMMARY"
          done
      - uses: actions/upload-artifact@v4
        with:
          name: redlines
          path: build/redlines
          if-no-files-found: ignore
