; Installs for the present user, with no administrator. windows.py defines VERSION, BUNDLE, TARGET, REMOVALS and ICON.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh

!define NAME "Rebar Studio"
!define PROGRAM "$INSTDIR\${NAME}.exe"
!define KIND "RebarStudio.Project"
!define CLASSES "Software\Classes"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\RebarStudio"
!define PROMPT "$SMPROGRAMS\${NAME} command line.lnk"

Name "${NAME}"
OutFile "${TARGET}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation
BrandingText "${NAME} ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE TradChinese

LangString Project ${LANG_ENGLISH} "${NAME} project"
LangString Project ${LANG_TRADCHINESE} "${NAME} 專案"
LangString Running ${LANG_ENGLISH} "${NAME} is running. Save your work and close it, then try again."
LangString Running ${LANG_TRADCHINESE} "${NAME} 正在執行。請先存檔並關閉，再重試。"

; A running program cannot be opened for writing. It is never ended from here, since it may hold unsaved work.
!macro WaitUntilClosed FILE
    ${DoWhile} ${FileExists} "${FILE}"
        ClearErrors
        FileOpen $0 "${FILE}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
            Abort
        ${EndIf}
    ${Loop}
!macroend

!macro WaitForPrograms FOLDER
    !insertmacro WaitUntilClosed "${FOLDER}\${NAME}.exe"
    !insertmacro WaitUntilClosed "${FOLDER}\rebar-studio.exe"
!macroend

!macro AnnounceAssociations
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section "Remove the earlier version"
    ; Its libraries must not be mixed with these, and only its own uninstaller knows them.
    ReadRegStr $1 HKCU "${ENTRY}" InstallLocation
    ${If} $1 != ""
    ${AndIf} ${FileExists} "$1\Uninstall.exe"
        !insertmacro WaitForPrograms $1
        ExecWait '"$1\Uninstall.exe" /S _?=$1'
        Delete "$1\Uninstall.exe"
        RMDir $1
    ${EndIf}
SectionEnd

Section "Install"
    SetOutPath $INSTDIR
    File /r "${BUNDLE}\*"
    WriteUninstaller "$INSTDIR\Uninstall.exe"

    ; This prompt has the command on its path. The user's own path is left alone: NSIS would cut a long one short.
    FileOpen $0 "$INSTDIR\prompt.cmd" w
    FileWrite $0 '@set "PATH=%~dp0;%PATH%"$\r$\n@rebar-studio --help$\r$\n'
    FileClose $0

    SetOutPath $DOCUMENTS ; where the shortcuts start
    CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${PROGRAM}"
    CreateShortcut "${PROMPT}" "$SYSDIR\cmd.exe" '/k ""$INSTDIR\prompt.cmd""'

    WriteRegStr HKCU "${CLASSES}\.rebar" "" "${KIND}"
    WriteRegStr HKCU "${CLASSES}\${KIND}" "" "$(Project)"
    WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "${PROGRAM},0"
    WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '"${PROGRAM}" "%1"'
    !insertmacro AnnounceAssociations

    WriteRegStr HKCU "${ENTRY}" DisplayName "${NAME}"
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "${PROGRAM},0"
    WriteRegStr HKCU "${ENTRY}" InstallLocation $INSTDIR
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\Uninstall.exe"'
    WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

; Nothing is removed by wildcard or with its content: projects, settings and recovery copies stay.
Section "Uninstall"
    !insertmacro WaitForPrograms $INSTDIR
    !include "${REMOVALS}"
    Delete "$INSTDIR\prompt.cmd"
    Delete "$INSTDIR\Uninstall.exe"
    RMDir $INSTDIR
    Delete "$SMPROGRAMS\${NAME}.lnk"
    Delete "${PROMPT}"

    ReadRegStr $0 HKCU "${CLASSES}\.rebar" ""
    ${If} $0 == "${KIND}"
        DeleteRegValue HKCU "${CLASSES}\.rebar" ""
        DeleteRegKey /ifempty HKCU "${CLASSES}\.rebar"
    ${EndIf}
    DeleteRegKey HKCU "${CLASSES}\${KIND}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro AnnounceAssociations
SectionEnd
