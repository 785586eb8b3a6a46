package main

import "github.com/spf13/cobra"

func massingCommand() *cobra.Command { return &cobra.Command{Use: "massing", Hidden: true} }
