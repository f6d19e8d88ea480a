"""Schedules with mixed sizes, bundles, round columns, and names that a spreadsheet would change."""

from tests.files.schedules.offices import lines

COLUMNS = lines("""柱編號,尺寸,主筋,X向支數,Y向支數,圍束區,非圍束區,X向繫筋,Y向繫筋
    mixed,80x80,12-#8+4-#10,5,5,#4@10,#3@15,1,1
    bundled,80x90,20-#8,5,5,#4@10,-,1,1
    =1+1,Φ80,12-#8,,,#4@10,#4@15,1,1
    1-2,D=90,6-#8+6-#10,-,-,#4@7.5 螺旋,,0,0""")
BEAMS = lines("""梁編號,梁寬,梁深,上層主筋,上層第二排,上層第三排,下層主筋,箍筋
    <b>_x0041_,50,70,4-#8+2-#7,2-#8,2-#7,2-#7+1-#8,2#4@10-15""")
