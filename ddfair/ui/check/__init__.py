"""The Check page: any division against every criterion."""
