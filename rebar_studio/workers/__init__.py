"""Work that is done once however often it is asked for, and on several cores where that pays."""
