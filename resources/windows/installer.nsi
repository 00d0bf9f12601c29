; The installer for one user, which needs no administrator. scripts/package --windows runs this beside the folder Midrib.
Target amd64-unicode
!include MUI2.nsh

Name Midrib
OutFile "${OUTPUT}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
!define UNINSTALL Software\Microsoft\Windows\CurrentVersion\Uninstall\Midrib
InstallDir $LOCALAPPDATA\Programs\Midrib
InstallDirRegKey HKCU ${UNINSTALL} InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_FINISHPAGE_RUN $INSTDIR\midrib.exe
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro AnnounceFileTypes
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
    SetOutPath $INSTDIR
    File /r Midrib\*
    WriteUninstaller $INSTDIR\uninstall.exe
    ; The shortcut starts in the folder that is set last.
    SetOutPath $DOCUMENTS
    CreateShortcut $SMPROGRAMS\Midrib.lnk $INSTDIR\midrib.exe

    WriteRegStr HKCU Software\Classes\.leaf "" Midrib.Leaf
    WriteRegStr HKCU Software\Classes\Midrib.Leaf "" "Midrib leaf"
    WriteRegStr HKCU Software\Classes\Midrib.Leaf\DefaultIcon "" $INSTDIR\midrib.exe,0
    WriteRegStr HKCU Software\Classes\Midrib.Leaf\shell\open\command "" '"$INSTDIR\midrib.exe" "%1"'
    !insertmacro AnnounceFileTypes

    WriteRegStr HKCU ${UNINSTALL} DisplayName Midrib
    WriteRegStr HKCU ${UNINSTALL} DisplayVersion ${VERSION}
    WriteRegStr HKCU ${UNINSTALL} DisplayIcon $INSTDIR\midrib.exe
    WriteRegStr HKCU ${UNINSTALL} InstallLocation $INSTDIR
    WriteRegStr HKCU ${UNINSTALL} UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU ${UNINSTALL} NoModify 1
    WriteRegDWORD HKCU ${UNINSTALL} NoRepair 1
SectionEnd

Section Uninstall
    !include remove.nsh
    Delete $INSTDIR\uninstall.exe
    RMDir $INSTDIR
    Delete $SMPROGRAMS\Midrib.lnk
    ReadRegStr $0 HKCU Software\Classes\.leaf ""
    StrCmp $0 Midrib.Leaf 0 +2
        DeleteRegKey HKCU Software\Classes\.leaf
    DeleteRegKey HKCU Software\Classes\Midrib.Leaf
    DeleteRegKey HKCU ${UNINSTALL}
    !insertmacro AnnounceFileTypes
SectionEnd
