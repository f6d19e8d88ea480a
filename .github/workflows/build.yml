name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Test and lint
        if: runner.os == 'Linux'
        run: bash .ci/run
      - name: Test
        if: runner.os != 'Linux'
        run: python installers/bootstrap.py test

  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install Qt's system libraries and a Chinese font
        if: runner.os == 'Linux'
        run: python -c "from installers import linux; assert not linux.provide(linux.NEEDS)"
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress
      - run: python -m pip install ".[build]"
      - run: python -m installers.build

      - name: Unpack and try
        if: runner.os == 'Linux'
        run: |
          tar -xzf dist/*.tar.gz -C "$RUNNER_TEMP"
          xvfb-run --auto-servernum python -m installers.smoke "$RUNNER_TEMP/Rebar Studio"

      - name: Mount and try
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -readonly -mountpoint "$RUNNER_TEMP/image"
          codesign --verify --deep --strict "$RUNNER_TEMP/image/Rebar Studio.app"
          python -m installers.smoke "$RUNNER_TEMP/image/Rebar Studio.app"

      - name: Install twice, try and uninstall
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Rebar Studio"
          $setup = (Get-Item dist\*-setup.exe).FullName
          $link = "$env:APPDATA\Microsoft\Windows\Start Menu\Programs\Rebar Studio.lnk"
          $entries = $link, "HKCU:\Software\Classes\.rebar", "HKCU:\Software\Classes\RebarStudio.Project"
          Start-Process $setup /S -Wait
          $own = "$folder\mine.rebar", "$env:LOCALAPPDATA\Rebar Studio\mine.rebar"
          New-Item $own -Force | Out-Null
          Start-Process $setup /S -Wait
          if ((Test-Path $entries) -contains $false) { throw "The shortcut or the association is missing" }
          python -m installers.smoke $folder
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          Start-Process "$folder\Uninstall.exe" /S -Wait
          if ((Test-Path $own) -contains $false) { throw "The user's files were deleted" }
          if ((Test-Path $entries) -contains $true) { throw "The shortcut or the association is left" }
          if ($left = Get-ChildItem $folder | Where-Object Name -ne mine.rebar) { throw "Left behind: $left" }

      - uses: actions/upload-artifact@v4
        with:
          name: rebar-studio-${{ runner.os }}-${{ runner.arch }}
          path: dist/rebar-studio-*
          if-no-files-found: error
