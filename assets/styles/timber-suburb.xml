<style name="timber-suburb"/>
